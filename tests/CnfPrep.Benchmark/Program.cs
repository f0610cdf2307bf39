using CnfPrep.Benchmark.Measures;

var root = new RootCommand("Measures CnfPrep against the peers on PATH. Tables go to standard output, as Markdown.")
{
    Compare.Command(),
    Reader.Command(),
    ReadAndWrite.Command(),
    Techniques.Command(),
    Redundancy.Command(),
    Solving.Command(),
    Hard.Command(),
    Unrolling.Command(),
    Designs.Command(),
    Properties.Command(),
    MiterProofs.Command(),
    Refutations.Command(),
    Queries.Command(),
    Models.Command(),
    Clicks.Command(),
    Shops.Command(),
    Prices.Command(),
    MaxSat.Command(),
    Samples.Command(),
    Draws.Command(),
    Diffs.Command(),
    Growth.Command(),
    Counts.Command(),
    Countable.Command(),
    Frozen.Command(),
    Easier.Command(),
    Scale.Command(),
    Proofs.Command(),
    Builds.Command(),
    Installed.Command(),
};

try
{
    return root.Parse(args).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (Exception fault) when (fault is BenchmarkException or CnfPrep.CnfException or IOException)
{
    Console.Error.WriteLine(fault.Message);
    return 1;
}
