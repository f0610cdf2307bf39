using System.Diagnostics;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Campaign;

/// <summary>
/// Has cadical confirm many claims in two calls, since starting it costs more than a trial. Over disjoint variables,
/// formulas are all satisfiable when their conjunction is, and all unsatisfiable when their disjunction is.
/// </summary>
internal static class Referee
{
    public static IEnumerable<Claim> FindWrong(Claim[] claims)
    {
        if (claims.GroupBy(claim => claim.IsSatisfiable).All(group => IsSatisfiable(Combine(group, isConjunction: group.Key)) == group.Key))
            return [];
        return claims.Length == 1 ? claims : FindWrong(claims[..(claims.Length / 2)]).Concat(FindWrong(claims[(claims.Length / 2)..]));
    }

    private static Sample Combine(IEnumerable<Claim> claims, bool isConjunction)
    {
        var variables = 0;
        var clauses = new List<int[]>();
        var selectors = new List<int>();
        foreach (var (_, formula, _) in claims)
        {
            var selector = ++variables;
            selectors.Add(selector);
            clauses.AddRange(formula.Clauses.Select(clause =>
                clause.Select(literal => literal + (Math.Sign(literal) * selector)).Append(-selector).ToArray()));
            variables += formula.Variables;
        }

        var combined = new Sample(variables, [.. clauses]);
        return isConjunction ? combined.Assuming(selectors) : combined.With([[.. selectors]]);
    }

    private static bool IsSatisfiable(Sample formula)
    {
        using var cadical =
            Process.Start(new ProcessStartInfo("cadical", ["-q", "-n"]) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        cadical.StandardInput.Write(formula.ToString());
        cadical.StandardInput.Close();
        cadical.WaitForExit();
        return cadical.ExitCode is 10 or 20
            ? cadical.ExitCode == 10
            : throw new InvalidOperationException($"cadical ended with {cadical.ExitCode}.");
    }
}
