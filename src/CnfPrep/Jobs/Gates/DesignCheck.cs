using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Questions;
using CnfPrep.Translation;
using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>
/// Gives each property of a circuit its verdict. Several steps are unrolled one by one on the embedded solver. A single
/// step, or all steps for an outside solver, is one formula for the preprocessor, which asks whether any property
/// fails; it is asked again without each failure that is found.
/// </summary>
internal sealed class DesignCheck(InputFile file, AnswerTargets targets, TimeLimit limit, FrontEnd frontEnd)
{
    // A fiftieth of a second. Where one property fails, many others tend to, and easily.
    private const long StepsOfEasyQuestion = 1_000_000;

    private bool _isChecked;
    private bool _isOfAllProperties = true;

    /// <summary>Null for the embedded solver.</summary>
    public OutsideCommand? Solver { get; init; }

    public SearchLimits Limits { get; init; } = SearchLimits.Usual;

    public PreprocessOptions Options { get; set; } = new();

    public bool ChecksVacuity { get; init; }

    /// <summary>Tells by its position whether a property is checked here.</summary>
    public Func<int, bool> IsOurs { get; init; } = _ => true;

    /// <summary>Gives the file's whole formula, where that is preprocessed already or is to be kept.</summary>
    public Func<SolveOperation, FrontEnd, PreparedFormula>? Load { get; set; }

    public SearchStatistics Statistics { get; private set; }

    private long StepsLeft => (Limits.MaxSteps ?? long.MaxValue) - Statistics.Steps;

    /// <summary>A refutation is kept only if it is of the file's own formula.</summary>
    private AnswerTargets ProofTargets => _isOfAllProperties || targets.Refutation is null
        ? targets.WithoutAnswer
        : targets.WithoutAnswer with { Refutation = Stream.Null, Lrat = null };

    public DesignAnswer Run()
    {
        frontEnd.Show(file.Name, "reading");
        var whole = file.ReadDesign(frontEnd.Cancellation);
        var design = whole with { Properties = [.. whole.Properties.Where((_, position) => IsOurs(position))] };
        _isOfAllProperties = design.Properties.Length == whole.Properties.Length;
        var states = new PropertyStates(design);
        ConstraintClash? clash = null;
        string? stopReason;
        try
        {
            limit.Phase = "the check for vacuity";
            clash = ChecksVacuity && design.Properties is not [] ? ConstraintClash.Find(design, limit.Token) : null;
            limit.Phase = "the search";
            stopReason = design.Depth > 1 && Solver is null ? CheckStepwise(states) : CheckWhole(states);
        }
        catch (OperationCanceledException) when (!frontEnd.Process.IsAbort)
        {
            stopReason = limit.Reason;
        }

        var lacksProof = targets.Refutation is not null && !_isChecked;
        return new DesignAnswer(design, [.. design.Properties.Select(VerdictOf)], stopReason)
        {
            IsChecked = _isChecked,
            HasRefutation = _isChecked && _isOfAllProperties,
            Clash = clash,
            Elsewhere = [.. whole.Properties.Except(design.Properties)],
        };

        PropertyVerdict VerdictOf(SafetyProperty property, int index)
        {
            var failure = states.FailureOf(index);
            var status = failure is not null ? SolveStatus.Satisfiable
                : states.SafeSteps[index] == design.Depth && !lacksProof ? SolveStatus.Unsatisfiable
                : SolveStatus.Unknown;
            return new PropertyVerdict(property, status, states.SafeSteps[index], failure);
        }
    }

    /// <summary>Returns why some property is left open; or null.</summary>
    private string? CheckStepwise(PropertyStates states)
    {
        var path = targets.Refutation is null ? null : targets.Scratch.PathOf("unrolling.drat");
        using var proofFile = path is null ? null : new PendingFile(path);
        var proof = proofFile is null ? null : new DratWriter(proofFile.Stream, binary: true);

        // A proof has to be about the design as it is.
        var design = proof is null ? WithLatchesMerged(states.Design) : states.Design;
        var search = Search(states, design, proof, stepsPerQuestion: long.MaxValue);
        if (!states.AreSettled)
            return Limits.StopReason;
        if (proof is null || states.StepLimits.All(steps => steps < states.Design.Depth))
            return null;

        proof.Flush();
        proofFile!.Commit();
        limit.Restart();
        limit.Phase = "the proof's check";
        _isOfAllProperties &= !states.AnyFails;
        var refuted = new Formula(search.Refuted()) { Source = file.Name };
        var check = new RefutationCheck(refuted, ProofTargets, frontEnd with { Cancellation = limit.Token });
        _isChecked = check.CheckAndCopy(new InputFile(path!)) is { } fault ? throw fault : true;
        return null;
    }

    private Design WithLatchesMerged(Design design)
    {
        var correspondence = new LatchCorrespondence(design, limit.Token);
        var merged = correspondence.Reduce(StepsLeft / 2);
        Statistics = Statistics with { Steps = Statistics.Steps + correspondence.Steps };
        return merged;
    }

    private StepwiseSearch Search(PropertyStates states, Design design, IProofSink? proof, long stepsPerQuestion)
    {
        var settings = new SolverSettings
        {
            Proof = proof,
            Seed = Limits.Seed,
            Workers = Limits.Workers,
            Threads = frontEnd.Threads,
        };
        var search = new StepwiseSearch(states, design, settings, limit.Token)
        {
            MaxSteps = StepsLeft,
            StepsPerQuestion = stepsPerQuestion,
        };
        search.Solver.GoesOn = statistics =>
        {
            frontEnd.Show(file.Name, Invariant($"checking step {search.Step}, {statistics.Conflicts:N0} conflicts"));
            return true;
        };
        try
        {
            search.Run();
            return search;
        }
        finally
        {
            Statistics = Statistics.Then(search.Solver.Statistics);
        }
    }

    /// <summary>Returns why some property is left open; or null.</summary>
    private string? CheckWhole(PropertyStates states)
    {
        for (var round = 0; states.StepLimits.Any(steps => steps > 0); round++)
        {
            var summary = SolveWhole(states);
            if (summary.Status == SolveStatus.Unknown)
                return summary.StopReason ?? "the solver did not decide it";
            if (summary.FirstModel is not { } model)
            {
                states.StepLimits.CopyTo(states.SafeSteps, 0);
                _isChecked = summary.Evidence == Evidence.Checked;
                break;
            }

            var steps = states.StepLimits.Max();
            states.NoteFailure(Stimulus.Of(states.Design, steps, variable => model[variable]));
            _isOfAllProperties = false;
            if (round == 0 && Solver is null)
                Search(states, states.Design, proof: null, StepsOfEasyQuestion);
            if (states.AreSettled && targets.Refutation is null)
                break;
        }

        return null;
    }

    private AnswerSummary SolveWhole(PropertyStates states)
    {
        var solving = new SolveOperation(ProofTargets, limit, frontEnd)
        {
            Solver = Solver,
            Limits = Limits with { MaxSteps = Limits.MaxSteps is null ? null : Math.Max(0, StepsLeft) },
        };
        var summary = _isOfAllProperties && Load is not null
            ? solving.Run(limited => Load(solving, limited))
            : solving.Run(OpenQuestion(), Options);
        Statistics = Statistics.Then(solving.Statistics);
        return summary;

        Formula OpenQuestion() =>
            new(Unrolling.Whole(states.Design, states.StepLimits, limit.Token)) { Source = file.Name };
    }
}
