using System.Buffers.Binary;
using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Formats;

/// <summary>The units that costs have fixed, and the original's soft clauses, from which all costs follow.</summary>
internal static class SoftClauseSection
{
    public static void Write(Reduction reduction, StackOutput output)
    {
        var soft = reduction.Soft!;
        output.WriteList(reduction.CostUnits);
        output.Write(soft.HasHeader ? 1 : 0);
        StackBodyWriter.WriteClauses(soft.Clauses, output);
        Span<byte> bytes = stackalloc byte[sizeof(ulong)];
        foreach (var weight in soft.Weights)
        {
            BinaryPrimitives.WriteUInt64LittleEndian(bytes, weight);
            output.WriteBytes(bytes);
        }
    }

    public static Reduction Read(ref StackInput input, Reduction reduction)
    {
        var variables = reduction.Variables;
        var units = input.ReadList(-reduction.SolverVariables, reduction.SolverVariables);
        input.Require(!units.Contains(0), "a unit has no variable");
        var hasHeader = input.Read(0, 1) == 1;
        var clauses = StackBodyReader.ReadClauses(ref input, variables.UserVariables, variables);
        var weights = new ulong[clauses.Count];
        for (var index = 0; index < weights.Length; index++)
            weights[index] = BinaryPrimitives.ReadUInt64LittleEndian(input.ReadBytes(sizeof(ulong)));
        var soft = new SoftClauses(clauses, weights, hasHeader);

        var kept = reduction.Renumbering?.Select(variables.NumberOf).ToHashSet();
        var costly = soft.CostlyLiterals(variables.UserVariables).Select(Math.Abs);
        input.Require(
            costly.All(variable => variables.Contains(variable)
                && (variable > variables.UserVariables || kept?.Contains(variable) != false)),
            "a cost is on a variable that is gone");
        return reduction with { Soft = soft, CostUnits = units };
    }
}
