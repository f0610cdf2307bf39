using CnfPrep.Foundation;
using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

internal sealed class PreprocessCommand : EngineCommand
{
    private const string Baseline = "--baseline";

    private readonly List<string> _newFolders = [];

    public PreprocessCommand()
        : base(
            "preprocess",
            "Simplify formulas. For x.cnf it writes x.simplified.cnf, for any solver, and x.stack, for 'reconstruct'.",
            "preprocess car.cnf --freeze-named",
            "preprocess car.cnf -o small.cnf --stack small.stack --effort max --report car.html",
            "preprocess car.cnf adder.cnf -o out/ --techniques bce,cce")
    {
        AddOperands(
            "formula",
            "Formulas or feature models, plain or packed with gzip, xz, bzip2 or zstd; - is standard input.");
        AddValue(
            Output,
            "FILE|DIR",
            "The simplified formula; - is standard output. "
            + "With several formulas, this and every other output is a folder.");
        AddValue(Stack, "FILE", "The stack. By default it lies beside the simplified formula.");
        AddValue(Proof, "FILE", "Write a DRAT proof of the simplification.");
        AddSettings(Setting.Analyze);
        AddValue(Baseline, "FILE", "An earlier version of the model. The report shows what has changed since.");
        AddSettings(Setting.Rename);
        AddRunOutputs();
        AddEngineOptions();
        AddAssumed();
    }

    protected override int Run(FrontEnd frontEnd)
    {
        var options = ReadEngineOptions();
        var formulas = Operands("formula");
        PreprocessRequest[] requests =
            [.. formulas.Select(path => RequestFor(path, options, several: formulas.Count > 1))];
        frontEnd.Guard(
            [FreezeFile, Input(Baseline), .. requests.Select(request => request.Formula)],
            [.. requests.SelectMany(request => request.Outputs)]);
        foreach (var folder in _newFolders)
            MakeFolder(folder);

        var exitCode = ExitCode.Done;
        ParallelWork.ForEach(requests, request => request.Formula.Size, frontEnd.Threads, (request, threads) =>
        {
            try
            {
                var run = PreprocessOperation.Run(request, frontEnd with { Threads = threads });
                if (!Messages.IsQuiet)
                    Tell(request, run);
            }
            catch (Exception exception) when (!frontEnd.Cancellation.IsCancellationRequested)
            {
                exitCode = Math.Max(Faults.Report(exception, request.Formula.Name, Messages), exitCode);
            }
        }, frontEnd.Cancellation);
        return exitCode;
    }

    private PreprocessRequest RequestFor(string path, PreprocessOptions options, bool several)
    {
        var isStream = OutputSet.IsStream(path);
        var name = isStream ? "stdin" : FormulaName.Of(Path.GetFileName(path));
        var ending = FormulaName.SimplifiedSuffixOf(path);
        var simplified = Place(Output, ending) ?? (isStream ? InputFile.Standard : FormulaName.Of(path) + ending);
        return Settings.Request(FormulaAt(path), options) with
        {
            Simplified = simplified,
            Stack = Place(Stack, FormulaName.StackSuffix)
                ?? (OutputSet.IsStream(simplified) ? null : FormulaName.OfOutput(simplified) + FormulaName.StackSuffix),
            Proof = Place(Proof, FormulaName.ProofSuffix),
            Stats = Place(Stats, FormulaName.StatsSuffix),
            Report = Place(Report, FormulaName.ReportSuffix),
            Baseline = Input(Baseline) is { } baseline ? new(baseline, Settings.Diffing) : null,
        };

        string? Place(string option, string suffix) => Text(option).Value switch
        {
            null => null,
            var target when OutputSet.IsStream(target) => target,
            var target when Directory.Exists(target) => Path.Join(target, name + suffix),
            var target when several || Path.EndsInDirectorySeparator(target) =>
                Path.Join(PlanFolder(option, target), name + suffix),
            var target => target,
        };
    }

    private string PlanFolder(string option, string folder)
    {
        if (File.Exists(folder) || (Path.HasExtension(folder) && !Path.EndsInDirectorySeparator(folder)))
        {
            throw UsageCodes.Refusal(
                $"With several formulas, {option} names a folder, and '{folder}' looks like a file. "
                + "End it with / to have a folder of that name made.");
        }

        _newFolders.Add(folder);
        return folder;
    }

    private static void MakeFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception exception) when (FileFaults.IsFileFault(exception))
        {
            throw new CnfException(
                FileCodes.CannotWrite,
                $"Cannot make the folder: {FileFaults.SystemMessage(exception)}", folder, exception);
        }
    }

    private void Tell(PreprocessRequest request, PreprocessOperation run)
    {
        var name = request.Formula.Name;
        List<string> lines = [.. SummaryOf(name, run)];
        if (request.Outputs.Where(path => path is not null && !OutputSet.IsStream(path)).ToList() is [_, ..] files)
            lines.Add($"Wrote {string.Join(", ", files)}");
        if (run.Diff is { } diff)
            lines.Add($"It has {DiffWording.Against(diff.Verdict)} its baseline.");
        if (request.Stack is null)
            lines.Add($"No stack was written. To reconstruct models later, add {Stack} FILE.");
        Messages.Note([.. lines, .. AdviceOn(run.Notes.Status, name, request.Stack, request.Proof)]);
    }
}
