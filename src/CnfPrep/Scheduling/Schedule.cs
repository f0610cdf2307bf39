using CnfPrep.Techniques;

namespace CnfPrep.Scheduling;

/// <summary>Decides which techniques run, in what order.</summary>
internal static class Schedule
{
    public static void Run(PassRunner runner, PreprocessOptions options)
    {
        if (options.Techniques.Count > 0)
            RunToFixpoint(runner, options.Techniques);
        else
            RunScript(runner, Environment.GetEnvironmentVariable("T_SCRIPT") ?? "units equivalences bce:20 congruence:20 strengthen:20 bve:200 probe:20 strengthen:20 vivify:30 cce:20 g4 bve:100 bva:100");
    }

    private static void RunScript(PassRunner runner, string script)
    {
        var initial = runner.Size.Literals;
        var first = runner.Size;
        foreach (var word in script.Split(' '))
        {
            var parts = word.Split(':');
            int Number(string text) => int.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
            if (word[0] == 'g')
            {
                runner.Settings.MaxGrowth = Number(word[1..]);
                runner.Unsettle("bve");
                continue;
            }

            if (word[0] == 'G')
            {
                runner.Settings.MinFactoringGain = (int)Math.Max(1, Number(word[1..]) * (long)first.Clauses / Math.Max(1, first.Variables) / 10);
                runner.Unsettle("bva");
                continue;
            }

            if (word[0] == 'S')
            {
                runner.Settings.SweepClauses = Number(word[1..]);
                runner.Settings.SweepOverlap = Tune.Get("OVERLAP", 2);
                runner.Unsettle("sweep");
                continue;
            }

            runner.Run(parts[0], parts.Length > 1 ? Number(parts[1]) * (runner.Size.Literals + 2000 + (initial / 16)) : long.MaxValue / 2, parts.Length > 2 ? Number(parts[2]) : 0);
            if (runner.Formula.NewUnits.Count > 0)
                runner.Run("units");
        }
    }

    private static void RunToFixpoint(PassRunner runner, IReadOnlyList<string> techniques)
    {
        long version;
        do
        {
            version = runner.Formula.Version;
            foreach (var name in techniques)
                runner.Run(name);
        }
        while (runner.Formula.Version != version && !runner.IsFinished);
    }
}
