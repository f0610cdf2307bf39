using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// Identifies a formula by its clauses as written, whatever its packing, encoding or comments. It has halves, because
/// ReadyToRun leaves every method to the JIT that touches a type with a 128-bit field.
/// </summary>
internal readonly record struct FormulaHash(ulong Low, ulong High)
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static FormulaHash Of(CnfDocument formula)
    {
        var hash = XxHash128.HashToUInt128(MemoryMarshal.AsBytes(formula.Clauses.Numbers));
        if (formula.Soft is { } soft)
        {
            hash = XxHash128.HashToUInt128(MemoryMarshal.AsBytes(soft.Clauses.Numbers), (long)hash);
            hash = XxHash128.HashToUInt128(MemoryMarshal.AsBytes(soft.Weights.AsSpan()), (long)hash);
        }

        return new((ulong)hash, (ulong)(hash >> 64));
    }

    public override string ToString() => $"{High:x16}{Low:x16}";
}
