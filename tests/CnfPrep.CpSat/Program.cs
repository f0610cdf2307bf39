// Solves a WCNF file with unit soft clauses several times, on one worker. Each line has the optimum and the seconds.
using System.Diagnostics;
using System.Globalization;
using Google.OrTools.Sat;

var model = new CpModel();
var variables = new Dictionary<int, BoolVar>();
var cost = LinearExpr.NewBuilder();
foreach (var words in File.ReadLines(args[0]).Where(line => line[0] != 'c').Select(line => line.Split(' ')))
{
    var literals = Array.ConvertAll(words[1..^1], word => LiteralOf(int.Parse(word, CultureInfo.InvariantCulture)));
    if (words[0] == "h")
        model.AddBoolOr(literals);
    else
        cost.AddTerm(literals.Single().Not().AsExpr(), long.Parse(words[0], CultureInfo.InvariantCulture));
}

model.Minimize(cost);
for (var left = int.Parse(args[1], CultureInfo.InvariantCulture); left > 0; left--)
{
    // With its default level, one worker does not finish the largest model in minutes.
    using var solver = new CpSolver { StringParameters = "num_workers:1,linearization_level:2" };
    var start = Stopwatch.GetTimestamp();
    if (solver.Solve(model) != CpSolverStatus.Optimal)
        return 1;
    Console.WriteLine($"{solver.ObjectiveValue:F0} {Stopwatch.GetElapsedTime(start).TotalSeconds}");
}

return 0;

ILiteral LiteralOf(int literal)
{
    if (!variables.TryGetValue(Math.Abs(literal), out var variable))
        variables[Math.Abs(literal)] = variable = model.NewBoolVar("");
    return literal > 0 ? variable : variable.Not();
}
