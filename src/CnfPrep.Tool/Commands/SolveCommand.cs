using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool.Options;
using CnfPrep.Tool.Results;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

internal sealed class SolveCommand : EngineCommand
{
    private const string Models = "--models";
    private const string Expect = "--expect";

    private static readonly string[] Expectations = ["satisfiable", "unsatisfiable"];

    private Statistics? _preprocessing;

    public SolveCommand()
        : base(
            "solve",
            "Preprocess, solve, reconstruct and check, in one step. "
            + "Exits with 10 if satisfiable, 20 if not, 0 if unknown, and 30 for the optimum of a weighted formula.",
            "solve car.uvl --assume Sunroof,-Towbar",
            "solve car.stack --models 3",
            "solve adder.cnf --proof adder.drat",
            "solve fifo.aig --depth 20 --map fifo.map --results fifo.xml",
            "solve car.cnf --solver \"minisat {input} {output}\" --timeout 60")
    {
        AddOperand(
            "formula",
            "A formula, a feature model, a circuit, an iCNF file or a stack; - is standard input.");
        AddValue(
            Models,
            "N",
            "List up to N models that differ on the frozen variables, or on any if none is frozen; 0 lists all.");
        AddSettings([.. Setting.OfSolving, .. Setting.OfGate, Setting.Seed, Setting.Format]);
        AddResults();
        AddValue(
            Expect,
            string.Join('|', Expectations),
            "What passes in the results. The default is satisfiable only for a feature model.");
        AddValue(Output, "FILE", "Write the answer here and not to standard output.");
        AddValue(Stack, "FILE", "Keep the stack.");
        AddValue(
            Proof,
            "FILE",
            "If the formula is unsatisfiable, check a DRAT refutation of the original and write it here.");
        AddRunOutputs();
        AddEngineOptions();
    }

    private string AnswerPath => Text(Output).Value ?? InputFile.Standard;

    protected override int Run(FrontEnd frontEnd)
    {
        var input = FormulaOperand();
        var request = Settings.Request(input, ReadEngineOptions()) with
        {
            Stack = Text(Stack).Value,
            Report = Text(Report).Value,
        };
        var results = Results(frontEnd);
        string?[] paths = [AnswerPath, Text(Proof).Value, Text(Stats).Value, .. request.Outputs, .. results.Paths];
        frontEnd.Guard([input, FreezeFile], paths);
        return results.Guard(input.Name, () =>
        {
            using var outputs = new OutputSet(frontEnd);
            using var limit = Settings.StartTimeLimit(frontEnd);
            var stats = outputs.Open(Text(Stats).Value);
            var targets = Settings.Targets(outputs, AnswerPath, Text(Proof).Value, Messages.IsQuiet);
            var job = new SolveJob(request, targets, outputs, stats, limit, results, frontEnd);
            if (input.IsStack())
                return Solve(job, (_, limited) => ReadStack(input, limited));
            if (input.IsCircuit())
                return Check(job);
            return input.Peek(stream => IcnfReader.IsIcnf(stream, input.Name, frontEnd.Cancellation))
                ? Answer(job)
                : Solve(job, (solving, limited) => Prepare(request, solving, limited));
        });
    }

    private int Solve(SolveJob job, Func<SolveOperation, FrontEnd, PreparedFormula> load)
    {
        var models = Text(Models).Number(min: 0) ?? 1;
        var solving = new SolveOperation(job.Targets.ForFormula, job.Limit, job.FrontEnd)
        {
            Limits = Settings.SearchLimits,
            Solver = Settings.Solver,
            Assumptions = Settings.Assumptions,
            Wanted = Settings.Wanted(GoalsInOrder()),
            MaxModels = models == 0 ? long.MaxValue : models,
        };
        var summary = solving.Run(limited => load(solving, limited));
        var vacuity = summary.Status == SolveStatus.Unsatisfiable
            ? Settings.VacuityOf(summary.Original, job.FrontEnd.Cancellation)
            : null;
        var wantsValues = Settings.Show.Length + job.Results.Paths.Count > 0;
        string[] values = summary.FirstModel is { } model && wantsValues
            ? [ModelWording.Of(model, summary.Original?.Document, Settings.Show)]
            : [];
        var hasProof = summary is { Status: SolveStatus.Unsatisfiable, Evidence: Evidence.Checked };
        Commit(job, hasProof, solving.Solver is null ? solving.Statistics : null);

        Messages.Note($"{job.Name}: {summary.Description}.");
        string[] details = [.. ConflictWording.Lines(summary.Explained?.Value), .. values];
        Messages.Note(details);
        var cause = job.Limit.Token.IsCancellationRequested ? job.Limit.Reason : "the solver stopped early";
        if (solving.WasCutShort)
            Messages.Note($"There may be more models: {cause}.");
        else if (summary.Models > 0 && summary.Models < solving.MaxModels)
            Messages.Note("That is all: no other model differs on the frozen variables, or on any if none is frozen.");

        var checks = ChecksOf(job, isFeatureModel: summary.Original?.Document.Names.AreFeatures == true);
        checks.Add(Path.GetFileName(job.Name), summary.Status, [summary.Description, .. details], vacuity);
        return Conclude(
            job, checks, summary.Cost is { IsProved: true } ? ExitCode.OptimumFound : ExitCode.Of(summary.Status));
    }

    private int Check(SolveJob job)
    {
        var input = job.Request.Formula;
        var check = Settings.CheckOf(input, job.Targets, job.Limit, job.FrontEnd);
        var design = input.ReadDesign(job.FrontEnd.Cancellation);
        if (Text(Models).Value is not null)
            throw UsageCodes.Refusal($"{job.Name} is a circuit, so {Models} cannot apply.");
        var isStepwise = design.Depth > 1 && check.Solver is null;
        if (isStepwise && EngineOptionGiven is { } option)
            throw UsageCodes.Refusal($"{job.Name} is checked step by step, so {option} cannot apply.");

        var wording = new TraceWording(design, Settings.Show);
        check.Options = job.Request.Options;
        check.Load = (solving, limited) => Prepare(job.Request, solving, limited);

        var answer = check.Run();
        DesignAnswerWriter.Write(job.Targets.Output, job.Targets.Format ?? ModelFormat.Names, answer);
        Commit(job, answer.HasRefutation, check.Solver is null ? check.Statistics : null);
        Messages.Note($"{job.Name}: {answer.Description}.");
        foreach (var verdict in answer.Verdicts.Where(verdict => verdict.Status != SolveStatus.Unsatisfiable))
        {
            if (answer.Verdicts.Length > 1)
                Messages.Note($"{answer.Describe(verdict)}.");
            Messages.Note(verdict.Failure is null ? [] : wording.Lines(verdict.Failure));
        }

        var checks = ChecksOf(job, isFeatureModel: false);
        checks.Add(answer, wording);
        return Conclude(job, checks, ExitCode.Of(answer.Status));
    }

    private void Commit(SolveJob job, bool hasProof, SearchStatistics? search)
    {
        if (!hasProof)
            job.Outputs.Discard(Text(Proof).Value);
        if (job.Stats is not null)
            StatisticsJson.Write(_preprocessing, job.Stats, search);
        job.Outputs.Commit(evenIfOutOfTime: true);
    }

    private CommandChecks ChecksOf(SolveJob job, bool isFeatureModel)
    {
        var wantsModel =
            Text(Expect).Value is { } word ? Text(Expect).IndexIn(word, Expectations) == 0 : isFeatureModel;
        return new CommandChecks(job.Name, wantsModel ? SolveStatus.Satisfiable : SolveStatus.Unsatisfiable);
    }

    private int Conclude(SolveJob job, CommandChecks checks, int exitCode)
    {
        job.Results.Write(checks.Records);
        if (checks.Records.Find(check => check.Code == CheckRecord.VacuousCode) is not { } vacuous)
            return exitCode;
        var lines = vacuous.Message.Split('\n');
        Messages.Report(
            new Diagnostic(vacuous.Code, string.Join(' ', lines.Select(line => line.Trim()))) { File = job.Name });
        return ExitCode.Failed;
    }

    private Goal[] GoalsInOrder() =>
    [
        .. InOrder(Setting.Minimize.OptionName, Setting.Maximize.OptionName)
            .SelectMany(text => OptionReader.GoalsOf(text.List(), text.Name == Setting.Minimize.OptionName)),
    ];

    private int Answer(SolveJob job)
    {
        Setting[] ofOneQuestion = [.. Setting.OfQuestion, .. Setting.OfGate, Setting.Property, Setting.Solver];
        string[] idle = [.. ofOneQuestion.Select(setting => setting.OptionName), Models, Proof, ResultsOption];
        if ((Array.Find(idle, option => Text(option).Value is not null) ?? EngineOptionGiven) is { } option)
        {
            throw UsageCodes.Refusal(
                $"{job.Name} is iCNF, a series of questions to the embedded solver, so {option} cannot apply.");
        }

        var questions = new IcnfOperation(job.Targets.ForFormula, Settings.SearchLimits, job.Limit, job.FrontEnd);
        questions.Run(job.Request.Formula);
        Commit(job, hasProof: false, questions.Statistics);
        Messages.Note($"{job.Name}: {questions.Description}.");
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

    private sealed record SolveJob(
        PreprocessRequest Request, AnswerTargets Targets, OutputSet Outputs, Stream? Stats,
        TimeLimit Limit, ResultFiles Results, FrontEnd FrontEnd)
    {
        public string Name => Request.Formula.Name;
    }
}
