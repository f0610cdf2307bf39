using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Questions;

namespace CnfPrep.Jobs;

/// <summary>Analyses a formula or a stack under some choices, or says why one feature is forced.</summary>
internal sealed class AnalyzeOperation
{
    private static readonly PreprocessOptions ForQuestions =
        new()
        {
            Effort = Effort.Fast,
            Preserve = Preserve.Satisfiability,
            FreezeNamed = true,
            FreezeNamedIsDefault = true,
        };

    private readonly InputFile _input;
    private readonly FrontEnd _frontEnd;
    private readonly PreprocessOperation? _preprocessing;
    private readonly Session _session;
    private readonly Assumption[] _choices;

    public AnalyzeOperation(InputFile input, IEnumerable<WordList> choices, FrontEnd frontEnd)
    {
        _input = input;
        _frontEnd = frontEnd;
        _preprocessing = input.IsStack() ? null : PreprocessOperation.Run(
            new PreprocessRequest(input, ForQuestions), frontEnd, keep: true);
        var simplified = _preprocessing?.Result ?? frontEnd.ReadStack(input);
        Reduction = simplified.Reduction;
        _choices = WordList.Assumptions(choices, Reduction.Words);
        _session = simplified.OpenSession();
        frontEnd.Show(input.Name, "analysing");
    }

    public Reduction Reduction { get; }

    private CancellationToken Cancellation => _frontEnd.Cancellation;

    /// <summary>Why there is no model; or null if there is one.</summary>
    public Conflict? FindConflict() => _session.Ask((inquiry, lease) => inquiry.Refusal(lease, _choices), Cancellation);

    /// <summary>Null if there is no model.</summary>
    public Analysis? Analyze(Stream? report)
    {
        if (report is not null && _preprocessing is null)
        {
            throw UsageCodes.Refusal(
                $"{_input.Name} is a stack, and a report needs the original formula. Give that instead.");
        }

        var givens = Givens.Of(_choices);
        if (report is not null && givens.HasLimits)
            throw UsageCodes.Refusal("A report names the rules behind each finding, so it takes no bound on a total.");

        var analysis = _session.Ask((inquiry, lease) => inquiry.Analyze(lease, _choices), Cancellation);
        if (report is not null)
        {
            var findings = new Findings(Reduction, givens.Literals, isForReport: true, Cancellation);
            _preprocessing!.WriteReport(report, findings.Of(analysis?.Anomalies));
        }

        return analysis;
    }

    /// <summary>The findings as a build would warn of them.</summary>
    public IEnumerable<Diagnostic> Warnings(Analysis? analysis)
    {
        var findings = new Findings(Reduction, Givens.Of(_choices).Literals, isForReport: false, Cancellation);
        return FindingWarnings.Of(findings.Of(analysis?.Anomalies), _input.Name);
    }

    /// <summary>For choices that have a product. Null if the time limit passes.</summary>
    public IReadOnlyDictionary<string, double>? Shares(TimeLimit limit)
    {
        try
        {
            limit.Phase = "counting";
            var limits = CountOperation.LimitsFor(_input, _frontEnd);
            return FeatureShares.Of(Reduction.ToOriginalDocument(), Givens.Of(_choices), limits, limit.Token);
        }
        catch (OperationCanceledException) when (!_frontEnd.Process.IsAbort)
        {
            return null;
        }
    }

    /// <summary>
    /// What forces a feature: the choices, or for a false-optional one those and its parent. Null if it is open.
    /// </summary>
    public Reason? Why(string feature)
    {
        var variable = Math.Abs(Reduction.Words.LiteralOfKey(feature));
        var nodes = Reduction.Names.Tree?.Nodes ?? [];
        var parent = Array.Find(nodes, node => node.Variable == variable)?.Parent ?? -1;
        return Under(_choices) ?? (parent < 0 ? null : Under([.. _choices, Assumption.Of(nodes[parent].Variable)]));

        Reason? Under(Assumption[] choices) =>
            _session.Ask((inquiry, lease) => inquiry.Why(lease, variable, choices), Cancellation);
    }
}
