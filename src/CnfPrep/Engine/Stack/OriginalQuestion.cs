using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// What the original asks to have counted and listed. Options change the lines that the simplified formula gets, but
/// never these, so every answer about the original is taken from here.
/// </summary>
/// <param name="Projection">As the original has it.</param>
/// <param name="Counting">Likewise.</param>
/// <param name="HasUnreadCounterLines">See <see cref="CnfDocument.HasUnreadCounterLines"/>.</param>
/// <param name="Focus">The projection and what the user froze, without what is frozen only to keep a count.</param>
internal sealed record OriginalQuestion(
    Projection? Projection, CountingLines? Counting, bool HasUnreadCounterLines, VariableSet Focus)
{
    /// <summary>
    /// Whether the simplified formula's own lines say the same, which is all that older formats can hold.
    /// </summary>
    public bool IsImpliedBy(Reduction reduction) =>
        ReferenceEquals(Projection, reduction.Projection)
        && ReferenceEquals(Counting, reduction.Counting)
        && Projection?.ListsDiffer != true
        && !HasUnreadCounterLines
        && Focus.Ranges.SequenceEqual(reduction.Frozen.Ranges);
}
