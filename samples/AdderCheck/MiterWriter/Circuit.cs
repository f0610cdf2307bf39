namespace MiterWriter;

/// <summary>Gates as clauses. A wire is a DIMACS literal.</summary>
internal sealed class Circuit
{
    private readonly List<string> _names = [];
    private readonly List<int[]> _clauses = [];
    private int _wires;

    public int[] Input(string name, int width) => Name(name, [.. Enumerable.Range(0, width).Select(_ => ++_wires)]);

    /// <summary>Names a number, lowest bit first, so that a counterexample shows it in one piece.</summary>
    public int[] Name(string name, int[] bits)
    {
        _names.Add($"c {name} {string.Join(' ', bits)}");
        return bits;
    }

    public int And(int a, int b)
    {
        var y = ++_wires;
        _clauses.AddRange([-y, a], [-y, b], [y, -a, -b]);
        return y;
    }

    public int Or(int a, int b) => -And(-a, -b);

    public int Xor(int a, int b)
    {
        var y = ++_wires;
        _clauses.AddRange([-y, a, b], [-y, -a, -b], [y, -a, b], [y, a, -b]);
        return y;
    }

    public void RequireAny(IEnumerable<int> wires) => _clauses.Add([.. wires]);

    public IEnumerable<string> ToDimacs() =>
        [$"p cnf {_wires} {_clauses.Count}", .. _clauses.Select(clause => $"{string.Join(' ', clause)} 0"), .. _names];
}
