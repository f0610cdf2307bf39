using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool.Options;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

internal sealed class SolveCommand : EngineCommand
{
    private const string Models = "--models";

    private Statistics? _preprocessing;

    public SolveCommand()
        : base(
            "solve",
            "Preprocess, solve, reconstruct and check, in one step. "
            + "Exits with 10 if satisfiable, 20 if not, 0 if unknown, and 30 for the optimum of a weighted formula.",
            "solve car.uvl --assume Sunroof,-Towbar",
            "solve car.stack --models 3",
            "solve adder.cnf --proof adder.drat",
            "solve car.cnf --solver \"minisat {input} {output}\" --timeout 60")
    {
        AddOperand(
            "formula",
            "A formula, a feature model, an iCNF file, or a stack that 'preprocess' wrote; - is standard input.");
        AddValue(
            Models,
            "N",
            "List up to N models that differ on the frozen variables, or on any if none is frozen; 0 lists all.");
        AddSettings([.. Setting.OfSolving, Setting.Seed, Setting.Format]);
        AddValue(Output, "FILE", "Write the answer here and not to standard output.");
        AddValue(Stack, "FILE", "Keep the stack.");
        AddValue(
            Proof,
            "FILE",
            "If the formula is unsatisfiable, check a DRAT refutation of the original and write it here.");
        AddRunOutputs();
        AddEngineOptions();
    }

    protected override int Run(FrontEnd frontEnd)
    {
        var input = FormulaOperand();
        var answerPath = Text(Output).Value ?? InputFile.Standard;
        var proofPath = Text(Proof).Value;
        var statsPath = Text(Stats).Value;
        var request = Settings.Request(input, ReadEngineOptions()) with
        {
            Stack = Text(Stack).Value,
            Report = Text(Report).Value,
        };
        frontEnd.Guard([input, FreezeFile], [answerPath, proofPath, statsPath, .. request.Outputs]);
        using var outputs = new OutputSet(frontEnd);
        using var limit = Settings.StartTimeLimit(frontEnd);
        var stats = outputs.Open(statsPath);
        var targets = Settings.Targets(outputs, answerPath, proofPath, Messages.IsQuiet);
        var isStack = input.IsStack();
        if (!isStack && input.Peek(stream => IcnfReader.IsIcnf(stream, input.Name, frontEnd.Cancellation)))
            return Answer(input, new IcnfOperation(targets, Settings.SearchLimits, limit, frontEnd), outputs, stats);

        var models = Text(Models).Number(min: 0) ?? 1;
        var solving = new SolveOperation(targets, limit, frontEnd)
        {
            Limits = Settings.SearchLimits,
            Solver = Settings.Solver,
            Assumptions = Settings.Assumptions,
            Wanted = Settings.Wanted(GoalsInOrder()),
            MaxModels = models == 0 ? long.MaxValue : models,
        };
        var summary = solving.Run(limited => isStack ? ReadStack(input, limited) : Prepare(request, solving, limited));
        if (summary.Status != SolveStatus.Unsatisfiable)
            outputs.Discard(proofPath);
        if (stats is not null)
            StatisticsJson.Write(_preprocessing, stats, solving.Solver is null ? solving.Statistics : null);
        outputs.Commit(evenIfOutOfTime: true);

        Messages.Note($"{input.Name}: {summary.Description}.");
        Messages.Note(ConflictWording.Lines(summary.Explained?.Value));
        var cause = limit.Token.IsCancellationRequested ? limit.Reason : "the solver stopped early";
        if (solving.WasCutShort)
            Messages.Note($"There may be more models: {cause}.");
        else if (summary.Models > 0 && summary.Models < solving.MaxModels)
            Messages.Note("That is all: no other model differs on the frozen variables, or on any if none is frozen.");
        return summary.Cost is { IsProved: true } ? ExitCode.OptimumFound : ExitCode.Of(summary.Status);
    }

    private Goal[] GoalsInOrder() =>
    [
        .. InOrder(Setting.Minimize.OptionName, Setting.Maximize.OptionName)
            .SelectMany(text => OptionReader.GoalsOf(text.List(), text.Name == Setting.Minimize.OptionName)),
    ];

    private int Answer(InputFile input, IcnfOperation questions, OutputSet outputs, Stream? stats)
    {
        string[] forOneQuestion =
            [.. Setting.OfQuestion.Append(Setting.Solver).Select(setting => setting.OptionName), Models, Proof];
        if ((Array.Find(forOneQuestion, option => Text(option).Value is not null) ?? EngineOptionGiven) is { } option)
        {
            throw UsageCodes.Refusal(
                $"{input.Name} is iCNF, a series of questions to the embedded solver, so {option} cannot apply.");
        }

        questions.Run(input);
        if (stats is not null)
            StatisticsJson.Write(statistics: null, stats, questions.Statistics);
        outputs.Commit(evenIfOutOfTime: true);
        Messages.Note($"{input.Name}: {questions.Description}.");
        return ExitCode.Of(questions.LastStatus);
    }

    private PreparedFormula Prepare(PreprocessRequest request, SolveOperation solving, FrontEnd frontEnd)
    {
        var (formula, run) = solving.Prepare(request, frontEnd);
        _preprocessing = run.Notes.Statistics;
        Messages.Note(SummaryOf(request.Formula.Name, run));
        return formula;
    }

    private PreparedFormula ReadStack(InputFile input, FrontEnd frontEnd)
    {
        var withProof = Text(Proof).Value is not null;
        if ((withProof ? Proof : EngineOptionGiven) is { } option)
        {
            throw UsageCodes.Refusal(
                $"{input.Name} is a stack, which is already preprocessed, so {option} cannot apply. "
                + "Give the original formula instead.");
        }

        return new PreparedFormula(input.Name, frontEnd.ReadStack(input), Original: null, Proof: null);
    }
}
