const string Chosen = " = true";

var model = Path.Combine(AppContext.BaseDirectory, "exams.model");
if (!File.Exists(model))
{
    Console.WriteLine(
        "There is no timetable yet. Give this formula to any SAT solver, save its output as exams.out beside exams.cnf, and run again:");
    Console.WriteLine(Path.Combine(AppContext.BaseDirectory, "exams.simplified.cnf"));
    return;
}

// The model has a line such as "Algebra=Monday = true" for each name.
var sittings = File.ReadLines(model)
    .Where(line => line.EndsWith(Chosen, StringComparison.Ordinal))
    .Select(line => line[..^Chosen.Length].Split('='));
foreach (var day in sittings.GroupBy(sitting => sitting[1], sitting => sitting[0]))
    Console.WriteLine($"{day.Key}: {string.Join(", ", day)}");
