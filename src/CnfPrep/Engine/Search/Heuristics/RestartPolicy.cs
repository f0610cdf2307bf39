namespace CnfPrep.Engine;

/// <summary>
/// The focused mode restarts whenever recent glue is worse than usual, and the stable mode rarely, by Luby's sequence.
/// The two moving averages and the margin of a tenth are those of Biere and Fröhlich (2015), as Kissat has them.
/// </summary>
internal struct RestartPolicy()
{
    private const int LubyUnit = 256;
    private const int Gap = 2;
    private const int Scale = 24;

    // Moving averages in fixed point, which rounds alike on every machine.
    private long _recentGlue;
    private long _usualGlue;
    private long _focusedConflicts;
    private long _sinceRestart;
    private long _lubyIndex = 1;
    private long _lubyValue = 1;

    /// <summary>Returns whether a restart is due.</summary>
    public bool NoteConflict(int glue, bool isStable)
    {
        _sinceRestart++;
        if (isStable)
            return _sinceRestart >= _lubyValue * LubyUnit;
        _focusedConflicts++;
        _recentGlue += (((long)glue << Scale) - _recentGlue) / Math.Min(_focusedConflicts, 32);
        _usualGlue += (((long)glue << Scale) - _usualGlue) / Math.Min(_focusedConflicts, 1 << 16);
        return _sinceRestart >= Gap + (long.Log2(_focusedConflicts) / 4) && 10 * _recentGlue > 11 * _usualGlue;
    }

    public void NoteRestart(bool isStable)
    {
        _sinceRestart = 0;
        if (isStable)
        {
            (_lubyIndex, _lubyValue) = (_lubyIndex & -_lubyIndex) == _lubyValue
                ? (_lubyIndex + 1, 1)
                : (_lubyIndex, 2 * _lubyValue);
        }
    }

    public void NoteNewMode()
    {
        _sinceRestart = 0;
        _lubyIndex = 1;
        _lubyValue = 1;
    }
}
