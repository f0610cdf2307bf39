namespace CnfPrep.Jobs;

/// <summary>Why a status can be believed.</summary>
internal enum Evidence
{
    /// <summary>A solver says so.</summary>
    SolversWord,

    /// <summary>Preprocessing alone refuted the formula.</summary>
    Preprocessing,

    /// <summary>A model or a proof passed its check.</summary>
    Checked,
}
