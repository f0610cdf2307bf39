namespace CnfPrep.Formulas;

/// <summary>Where a tree comes from, which says how much it knows.</summary>
internal enum TreeOrigin
{
    /// <summary>A feature model, or rules that declare more than variables.</summary>
    Model,

    /// <summary>The names of a formula's variables.</summary>
    Names,

    /// <summary>A model in a stack of format 2, which kept only each feature's parent and place.</summary>
    OldStack,
}
