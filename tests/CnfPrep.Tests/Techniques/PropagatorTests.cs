using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Techniques;

public sealed class PropagatorTests
{
    private const int Variables = 120;
    private const int Hubs = 3;

    [Fact]
    public void Watch_lists_of_several_blocks_give_what_the_definition_gives() => Seeds.Each(30, dice =>
    {
        var clauses = Enumerable.Range(0, dice.Between(300, 1500)).Select(_ => ClauseOnAHub(dice)).ToArray();
        var propagator = new Propagator(new Budget(CancellationToken.None));
        propagator.GrowTo(Variables);
        foreach (var clause in clauses)
            propagator.Attach(Array.ConvertAll(clause, Literal.OfDimacs), tag: 0);

        var decisions = new List<int>();
        for (var step = 0; step < 150; step++)
        {
            var decision = dice.Literal(dice.OneIn(4) ? Hubs : Variables);
            if (propagator.IsAssigned(Literal.OfDimacs(decision)))
                continue;
            decisions.Add(decision);
            propagator.Decide(Literal.OfDimacs(decision));
            var expected = Consequences(clauses, decisions);
            Assert.Equal(expected is not null, propagator.Propagate(default(EveryClause)));
            if (expected is not null)
            {
                Assert.Equal(expected.Order(), propagator.Trail.ToArray().Select(literal => literal.Signed(literal.Variable + 1)).Order());
                continue;
            }

            var level = dice.Between(0, decisions.Count - 1);
            propagator.Backtrack(level);
            decisions.RemoveRange(level, decisions.Count - level);
        }
    });

    private static int[] ClauseOnAHub(Dice dice)
    {
        var others = dice.Shuffled(Enumerable.Range(Hubs + 1, Variables - Hubs)).Take(dice.OneIn(50) ? 1 : dice.Between(2, 5));
        return [dice.Literal(Hubs), .. others.Select(dice.Signed)];
    }

    /// <summary>Null on a conflict.</summary>
    private static HashSet<int>? Consequences(int[][] clauses, List<int> decisions)
    {
        var isTrue = decisions.ToHashSet();
        for (var known = -1; known < isTrue.Count;)
        {
            known = isTrue.Count;
            foreach (var clause in clauses)
            {
                var open = Array.FindAll(clause, literal => !isTrue.Contains(-literal));
                if (open.Length == 0)
                    return null;
                if (open.Length == 1)
                    isTrue.Add(open[0]);
            }
        }

        return isTrue;
    }
}
