using System.Numerics;
using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Counts click after click. The first count leaves a graph, which answers whenever its assumptions are among the new
/// ones. When a choice is taken back, the next graph is made for what both have in common, so it soon serves every
/// question.
/// </summary>
internal sealed class SessionCounter
{
    private const int PollMilliseconds = 5;

    // Fewer assumptions can make a count far harder than the one that was asked for.
    private const long LeastSteps = 20_000_000;
    private const int StepsPerEarlierStep = 8;

    // About a second, for a graph that nobody has asked for.
    private const long OverviewSteps = 60_000_000;

    private readonly Lock _gate = new();
    private readonly CnfDocument _question;
    private readonly BigInteger _factor;
    private readonly int[] _askable;
    private readonly CountLimits _limits;
    private volatile CompiledCount? _compiled;
    private volatile CompiledCount? _overview;

    public SessionCounter(Reduction reduction, FeatureList features, CountLimits limits)
    {
        var question = CountQuestion.Of(reduction.ToOriginalDocument(), source: null);
        (_question, _factor) = (question.Formula, question.RequireWholeFactor());
        var variables = features.Variables.Concat(reduction.Names.Tree?.ValueVariables ?? []);
        _askable = [.. _question.Projection is { } projection ? variables.Intersect(projection.Variables) : variables];
        _limits = limits;
    }

    /// <summary>
    /// The graph of all models; or null if that takes too many steps, which does not depend on earlier questions.
    /// </summary>
    public CompiledCount? Overview(CancellationToken cancellation)
    {
        var overview = _overview ?? Alone(
            () =>
                _overview ??= CompiledCount.Of(
                    _question, Givens.None, _askable, _limits with { Steps = OverviewSteps }, cancellation),
            cancellation);
        if (overview.Graph is null)
            return null;
        return _compiled = overview;
    }

    /// <summary>The count of a graph that was cut from the overview.</summary>
    public BigInteger CountOf(CountGraph part, CancellationToken cancellation) =>
        _factor * _overview!.CountOf(part, cancellation);

    public BigInteger Count(Givens givens, CancellationToken cancellation)
    {
        if (givens.HasLimits)
        {
            var limited = Alone(() => CompiledCount.Of(_question, givens, [], _limits, cancellation), cancellation);
            return _factor * limited.Models!.Value;
        }

        var assumptions = givens.Literals.ToHashSet();
        if (_compiled is { } compiled && compiled.Covers(assumptions))
            return _factor * compiled.Under(assumptions, cancellation);
        return _factor * Alone(() => Search(assumptions, cancellation), cancellation);
    }

    // One search at a time, so that the memory's bound holds for the session.
    private T Alone<T>(Func<T> search, CancellationToken cancellation)
    {
        do
            cancellation.ThrowIfCancellationRequested();
        while (!_gate.TryEnter(PollMilliseconds));

        try
        {
            return search();
        }
        finally
        {
            _gate.Exit();
        }
    }

    private BigInteger Search(HashSet<int> assumptions, CancellationToken cancellation)
    {
        if (_compiled is { } earlier
            && !earlier.Covers(assumptions)
            && earlier.Assumptions.Any(literal => !assumptions.Contains(literal)))
        {
            var limits = _limits with { Steps = LeastSteps + (StepsPerEarlierStep * earlier.Steps) };
            var common = Givens.Of(Array.FindAll(earlier.Assumptions, assumptions.Contains));
            var wider = CompiledCount.Of(_question, common, _askable, limits, cancellation);
            _compiled = wider.Graph is null ? null : wider;
        }

        if (_compiled?.Covers(assumptions) == true)
            return _compiled.Under(assumptions, cancellation);

        var exact = CompiledCount.Of(_question, Givens.Of([.. assumptions.Order()]), _askable, _limits, cancellation);
        _compiled ??= exact.Graph is null ? null : exact;
        if (assumptions.Count == 0 && exact.Steps < OverviewSteps)
            _overview ??= exact;
        return exact.Models!.Value;
    }
}
