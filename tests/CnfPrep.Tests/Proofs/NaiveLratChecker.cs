using System.Globalization;

namespace CnfPrep.Tests.Proofs;

/// <summary>Text LRAT by its definition, and strictly: every hint must be unit or false, and every RAT candidate listed in order.</summary>
internal static class NaiveLratChecker
{
    /// <summary>Throws unless the proof refutes the formula. Returns the number of RAT steps.</summary>
    public static int Check(IEnumerable<int[]> formula, string proof)
    {
        var clauses = formula.Index().ToDictionary(clause => clause.Index + 1, clause => clause.Item);
        var last = clauses.Count;
        var ratSteps = 0;
        foreach (var words in proof.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' ')))
        {
            int[] numbers = [.. words.Where(word => word != "d").Select(word => int.Parse(word, CultureInfo.InvariantCulture))];
            Require(numbers[^1] == 0, "A step has no end.");
            if (words[1] == "d")
            {
                Require(numbers[1..^1].All(clauses.Remove), "A clause is deleted twice.");
                continue;
            }

            var end = Array.IndexOf(numbers, 0);
            var lemma = numbers[1..end];
            Require(numbers[0] > last, "The steps' numbers do not rise.");
            last = numbers[0];
            ratSteps += IsRup(clauses, lemma, new Queue<int>(numbers[(end + 1)..^1])) ? 0 : 1;
            if (lemma.Length == 0)
                return ratSteps;
            clauses[last] = lemma;
        }

        throw new InvalidOperationException("There is no empty clause.");
    }

    private static bool IsRup(Dictionary<int, int[]> clauses, int[] lemma, Queue<int> hints)
    {
        var falsified = lemma.ToHashSet();
        if (FindsConflict(clauses, falsified, hints))
            return true;

        Require(lemma.Length > 0, "The empty clause does not follow.");
        foreach (var (number, clause) in clauses.Where(entry => entry.Value.Contains(-lemma[0])).OrderBy(entry => entry.Key))
        {
            Require(hints.TryDequeue(out var listed) && listed == -number, "A RAT candidate is missing.");
            HashSet<int> resolvent = [.. falsified, .. clause.Where(literal => literal != -lemma[0])];
            Require(
                resolvent.Any(literal => resolvent.Contains(-literal)) || FindsConflict(clauses, resolvent, hints),
                "A resolvent does not follow.");
        }

        Require(hints.Count == 0, "Hints are left over.");
        return false;
    }

    private static bool FindsConflict(Dictionary<int, int[]> clauses, HashSet<int> falsified, Queue<int> hints)
    {
        while (hints.TryPeek(out var hint) && hint > 0)
        {
            var open = Array.FindAll(clauses[hints.Dequeue()], literal => !falsified.Contains(literal));
            if (open.Length == 0)
                return true;
            Require(open.Length == 1 && falsified.Add(-open[0]), "A hint is not unit.");
        }

        return false;
    }

    private static void Require(bool condition, string fault)
    {
        if (!condition)
            throw new InvalidOperationException(fault);
    }
}
