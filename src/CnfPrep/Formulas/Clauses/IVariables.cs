namespace CnfPrep.Formulas;

/// <summary>A dense numbering of variables, to which the engine may add helpers of its own.</summary>
internal interface IVariables
{
    int Count { get; }

    bool CanAddHelper { get; }

    bool IsHelper(int variable);

    int AddHelper();
}
