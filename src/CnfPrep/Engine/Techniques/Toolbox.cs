namespace CnfPrep.Engine;

/// <summary>
/// One way to simplify. It is made for one run, and runs until it finds nothing more or the formula says to stop.
/// </summary>
internal interface ITechnique
{
    void Run();
}

/// <summary>
/// What the techniques of one run share: the formula, the settings and the services that several need.
/// </summary>
internal sealed class Toolbox(WorkingFormula formula, TechniqueSettings settings)
{
    private Propagator? _propagator;
    private Units? _units;
    private Substitution? _substitution;
    private Subsumption? _subsumption;

    public WorkingFormula Formula => formula;

    public TechniqueSettings Settings => settings;

    /// <summary>Where probing stopped, so that a run that the budget ends is continued by the next.</summary>
    public int LastProbed { get; set; }

    /// <summary>The size of the areas that <c>sweep</c> looks at now.</summary>
    public int SweptClauses { get; set; } = Sweep.FirstAreaClauses;

    public SearchHints Hints { get; set; } = SearchHints.None;

    public Units Units => _units ??= new Units(formula);

    public Substitution Substitution => _substitution ??= new Substitution(formula);

    /// <summary>Subsumption and strengthening, as far as they are among the chosen techniques.</summary>
    public Subsumption Subsumption =>
        _subsumption ??= new Subsumption(this, settings.MaySubsume, settings.MayStrengthen);

    /// <summary>It uses the memory of the last one, which is of no more use.</summary>
    public Lookahead NewLookahead(Extension extension) => new(formula, _propagator ??= new(formula.Budget), extension);

    /// <summary>Ends a series of techniques.</summary>
    public void Release() => _propagator?.Release();

    /// <summary>
    /// Replaces merged variables and fixes the ones found to be units. Left as mere clauses, such findings could be
    /// removed as implied and found again for ever.
    /// </summary>
    public void ApplyFindings(bool foundUnits)
    {
        Substitution.Apply();
        if (foundUnits && !formula.IsRefuted)
            Units.Run();
    }

    /// <summary>
    /// Propagates new units, if that is among the chosen techniques. Any clause may be replaced by this.
    /// </summary>
    public void SettleUnits()
    {
        if (formula.NewUnits.Count > 0 && settings.MayPropagateUnits && !formula.IsRefuted)
            Units.Run();
    }
}
