using System.Globalization;
using CnfPrep.Campaign;
using CnfPrep.Engine;

// A differential campaign against cadical. The Debug configuration has the engine's assertions on.
if (args is not [var firstText, var countText]
    || !int.TryParse(firstText, CultureInfo.InvariantCulture, out var first)
    || !int.TryParse(countText, CultureInfo.InvariantCulture, out var count))
{
    Console.Error.WriteLine("Usage: dotnet run --project tests/CnfPrep.Campaign -- FIRST-SEED COUNT");
    return 2;
}

// With intervals this short, small formulas reach reduction, vivification, rephasing and inprocessing.
SearchSchedule.Unit = 2;

const int BatchSize = 250;
var satisfiable = 0;
var unsatisfiable = 0;
var faults = 0;
foreach (var (index, seeds) in Enumerable.Range(first, count).Chunk(BatchSize).Index())
{
    var claims = new List<Claim>();
    foreach (var seed in seeds)
    {
        var trial = new Trial(seed);
        try
        {
            claims.AddRange(trial.Run());
            satisfiable += trial.IsSatisfiable ? 1 : 0;
            unsatisfiable += trial.IsSatisfiable ? 0 : 1;
        }
        catch (Exception fault)
        {
            Console.WriteLine($"Seed {seed}: {fault}\n{trial}");
            faults++;
        }
    }

    foreach (var wrong in Referee.FindWrong([.. claims]))
    {
        Console.WriteLine($"Seed {wrong.Seed}: cadical disagrees.\n{new Trial(wrong.Seed)}");
        faults++;
    }

    if (index % 200 == 199 || seeds[^1] == first + count - 1)
        Console.WriteLine($"{satisfiable} satisfiable, {unsatisfiable} unsatisfiable, {faults} faults");
}

return faults == 0 ? 0 : 1;
