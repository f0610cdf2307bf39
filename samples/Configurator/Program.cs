using CnfPrep;
using Shop;

// The build preprocessed car.uvl, embedded the result and generated the class Car, so nothing is parsed or simplified here.
var car = Car.Load();
var session = car.OpenSession();

if (args.Length > 0)
    return Configure(args);

Configure([Car.Features.Sunroof, Car.Features.Electric, Car.Features.WinterPack]);
Configure([Car.Features.Sunroof, Car.Features.Towbar, Car.Features.Convertible]);
Console.WriteLine("Try your own: dotnet run -- BikeCarrier AdaptiveCruise -Petrol");
return 0;

int Configure(string[] choices)
{
    Console.WriteLine($"You chose: {string.Join(", ", choices)}");
    try
    {
        var result = session.Solve(choices);
        if (result.Status != SolveStatus.Satisfiable)
        {
            Console.WriteLine($"  No such car: {string.Join(" and ", result.ConflictNames)} cannot be chosen together.");
            foreach (var rule in result.ConflictRules)
                Console.WriteLine($"    {rule}");
            Console.WriteLine();
            return 1;
        }

        var forced = session.Forced(choices)!.ToLookup(feature => feature.Value, feature => feature.Key);
        Console.WriteLine($"  Comes with:  {string.Join(", ", forced[true].Except(choices))}");
        Console.WriteLine($"  Rules out:   {string.Join(", ", forced[false])}");
        Console.WriteLine($"  Cars left:   {session.Count(choices):N0}");
        Console.WriteLine($"  For example: {string.Join(", ", car.Names.Keys.Where(feature => result.Model[feature]))}\n");
        return 0;
    }
    catch (CnfException exception)
    {
        Console.Error.WriteLine($"  {exception.Diagnostic.Message}");
        return 2;
    }
}
