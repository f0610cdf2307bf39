using CnfPrep.Tests.Fuzzing;
using SharpFuzz;

switch (args)
{
    case ["fuzz", var target]:
        // Out of process, so that the fuzzer survives a failed assertion or a hang.
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using var bytes = new MemoryStream();
            stream.CopyTo(bytes);
            FuzzTargets.Run(target, bytes.ToArray());
        });
        return 0;

    case ["seeds", var target, var folder]:
        Directory.CreateDirectory(folder);
        foreach (var (index, seed) in FuzzSeeds.For(target).Index())
            File.WriteAllBytes(Path.Combine(folder, $"seed-{index}"), seed);
        return 0;

    case ["replay", var target, var file]:
        Console.WriteLine(FuzzTargets.Run(target, File.ReadAllBytes(file)) ? "accepted" : "refused");
        return 0;

    default:
        Console.Error.WriteLine(
            $"Usage: fuzz TARGET | seeds TARGET FOLDER | replay TARGET FILE. Targets: {string.Join(", ", FuzzTargets.Names)}.");
        return 2;
}
