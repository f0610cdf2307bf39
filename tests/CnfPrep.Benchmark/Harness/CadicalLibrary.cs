using System.Runtime.InteropServices;

namespace CnfPrep.Benchmark.Harness;

/// <summary>CaDiCaL through its C interface, from a libcadical that the system's loader finds.</summary>
internal sealed class CadicalLibrary : IDisposable
{
    private const string Library = "cadical";

    private readonly nint _solver;

    public CadicalLibrary() => _solver = NativeLibrary.TryLoad(Library, typeof(CadicalLibrary).Assembly, null, out _)
        ? ccadical_init()
        : throw new BenchmarkException("This measure needs libcadical, for example in LD_LIBRARY_PATH.");

    public void AddClause(int[] clause)
    {
        foreach (var literal in clause)
            ccadical_add(_solver, literal);
        ccadical_add(_solver, 0);
    }

    public bool IsSatisfiable(int assumption)
    {
        ccadical_assume(_solver, assumption);
        return ccadical_solve(_solver) == 10;
    }

    public void Dispose() => ccadical_release(_solver);

    [DllImport(Library)]
    private static extern nint ccadical_init();

    [DllImport(Library)]
    private static extern void ccadical_add(nint solver, int literal);

    [DllImport(Library)]
    private static extern void ccadical_assume(nint solver, int literal);

    [DllImport(Library)]
    private static extern int ccadical_solve(nint solver);

    [DllImport(Library)]
    private static extern void ccadical_release(nint solver);
}
