namespace CnfPrep.Formulas;

/// <summary>A dense numbering of variables, to which the engine may add helpers of its own.</summary>
internal interface IVariables
{
    int Count { get; }

    /// <summary>The highest DIMACS number in use, helpers included.</summary>
    int MaxNumber { get; }

    /// <summary>How many numbers above that may be given to helpers.</summary>
    int SpareNumbers { get; }

    int ToDimacs(Literal literal);

    bool IsHelper(int variable);

    int AddHelper();
}
