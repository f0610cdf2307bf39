using System.Globalization;

namespace CnfPrep.Formulas;

/// <summary>A variable or its negation in the engine's dense numbering, coded so that it indexes arrays.</summary>
internal readonly record struct Literal(int Code) : IComparable<Literal>
{
    public static Literal None => new(-1);

    public int Variable => Code >> 1;

    public bool IsNegative => (Code & 1) != 0;

    public bool IsNone => Code < 0;

    public static Literal Positive(int variable) => new(variable << 1);

    public static Literal Of(int variable, bool negative) => new((variable << 1) | (negative ? 1 : 0));

    /// <summary>Takes number n as variable n - 1. It has no branch, as signs cannot be predicted.</summary>
    public static Literal OfDimacs(int dimacs) =>
        new((2 * ((dimacs ^ (dimacs >> 31)) - (dimacs >> 31) - 1)) + (dimacs >>> 31));

    public static Literal operator ~(Literal literal) => new(literal.Code ^ 1);

    public Literal NegatedIf(bool condition) => new(Code ^ (condition ? 1 : 0));

    /// <summary>The DIMACS literal of this sign for a variable that has the given number.</summary>
    public int Signed(int number) => (number ^ -(Code & 1)) + (Code & 1);

    public int CompareTo(Literal other) => Code - other.Code;

    public override string ToString() => Signed(Variable + 1).ToString(CultureInfo.InvariantCulture);
}
