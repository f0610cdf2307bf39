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

    private readonly Lock _gate = new();
    private readonly CnfDocument _question;
    private readonly BigInteger _factor;
    private readonly int[] _askable;
    private readonly CountLimits _limits;
    private volatile CompiledCount? _compiled;

    public SessionCounter(Reduction reduction, FeatureList features, CountLimits limits)
    {
        (_question, _factor) = CountQuestion.Of(reduction, source: null);
        _askable =
            [.. _question.Projection is { } projection
                ? features.Variables.Intersect(projection.Variables)
                : features.Variables];
        _limits = limits;
    }

    public BigInteger Count(int[] literals, CancellationToken cancellation)
    {
        var assumptions = literals.ToHashSet();
        if (_compiled is { } compiled && compiled.Covers(assumptions))
            return _factor * compiled.Under(assumptions, cancellation);

        // One search at a time, so that the memory's bound holds for the session.
        do
            cancellation.ThrowIfCancellationRequested();
        while (!_gate.TryEnter(PollMilliseconds));

        try
        {
            return _factor * Search(assumptions, cancellation);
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
            var wider = CompiledCount.Of(
                _question, Array.FindAll(earlier.Assumptions, assumptions.Contains), _askable, limits, cancellation);
            _compiled = wider.HasGraph ? wider : null;
        }

        if (_compiled?.Covers(assumptions) == true)
            return _compiled.Under(assumptions, cancellation);
        var exact = CompiledCount.Of(_question, [.. assumptions.Order()], _askable, _limits, cancellation);
        _compiled ??= exact.HasGraph ? exact : null;
        return exact.Models!.Value;
    }
}
