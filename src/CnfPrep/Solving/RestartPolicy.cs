namespace CnfPrep.Solving;

/// <summary>
/// Alternates two ways to restart. A focused spell restarts whenever recent glue is worse than usual, which suits
/// refutations. A stable spell restarts rarely, by Luby's sequence, and lets an assignment grow into a model.
/// </summary>
internal struct RestartPolicy()
{
    private const int FirstSpell = 2000;
    private const int LubyUnit = 512;
    private const int Scale = 16;

    // Moving averages in fixed point, which rounds alike on every machine.
    private long _recentGlue;
    private long _usualGlue;
    private long _conflicts;
    private long _sinceRestart;
    private long _spellEnd = FirstSpell;
    private int _spells = 1;
    private long _lubyIndex = 1;
    private long _lubyValue = 1;

    public bool IsStable { get; private set; }

    public readonly bool IsDue =>
        _conflicts >= _spellEnd || (IsStable ? _sinceRestart >= _lubyValue * LubyUnit : _sinceRestart >= 4 && 10 * _recentGlue > 11 * _usualGlue);

    public void NoteConflict(int glue)
    {
        _conflicts++;
        _sinceRestart++;
        _recentGlue += (((long)glue << Scale) - _recentGlue) / Math.Min(_conflicts, 32);
        _usualGlue += (((long)glue << Scale) - _usualGlue) / Math.Min(_conflicts, 8192);
    }

    public void NoteRestart()
    {
        _sinceRestart = 0;
        if (_conflicts >= _spellEnd)
        {
            IsStable = !IsStable;
            _spells++;
            _spellEnd = _conflicts + ((long)FirstSpell * _spells / (IsStable ? 2 : 1));
        }
        else if (IsStable)
        {
            (_lubyIndex, _lubyValue) = (_lubyIndex & -_lubyIndex) == _lubyValue ? (_lubyIndex + 1, 1) : (_lubyIndex, 2 * _lubyValue);
        }
    }
}
