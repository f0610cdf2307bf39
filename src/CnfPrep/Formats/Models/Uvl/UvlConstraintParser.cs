using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>Reads a constraint into postfix steps by operator precedence, without recursion.</summary>
internal sealed class UvlConstraintParser(UvlLexer lexer, UvlFile file)
{
    private readonly FlatList<UvlStep> _waiting = new();
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _wordIndexes =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    public UvlConstraint Read()
    {
        var place = lexer.Place;
        var start = lexer.TokenStart;
        var firstStep = file.Steps.Count;
        for (var depth = 0; ;)
        {
            depth += ReadOperand();
            for (; depth > 0 && lexer.Is(')'); depth--)
            {
                Release(UvlOperation.Iff);
                _waiting.Pop();
                lexer.Advance();
            }

            if (depth == 0 && (lexer.Kind == UvlToken.LineEnd || lexer.Is(',') || lexer.Is(']') || lexer.Is('}')))
                break;
            var operation = BinaryOperation()
                ?? throw lexer.Expected(
                    depth > 0 ? "an operator or ')'" : "an operator", " The operators are !, &, |, => and <=>.");
            Release(operation);
            Wait(operation);
        }

        Release(UvlOperation.Iff);
        return new UvlConstraint(
            lexer.WrittenSince(start), lexer.TakeWords(), place.Line, place.Column, firstStep, file.Steps.Count);
    }

    private static UvlOperation PrecedenceOf(UvlOperation operation) => operation switch
    {
        > UvlOperation.Equal and <= UvlOperation.AtLeast => UvlOperation.Equal,
        UvlOperation.Subtract => UvlOperation.Add,
        UvlOperation.Divide => UvlOperation.Multiply,
        _ => operation,
    };

    private UvlOperation? BinaryOperation() => lexer.Text switch
    {
        "<=>" => UvlOperation.Iff,
        "=>" => UvlOperation.Implies,
        "|" => UvlOperation.Or,
        "&" => UvlOperation.And,
        "==" => UvlOperation.Equal,
        "!=" => UvlOperation.Unequal,
        "<" => UvlOperation.Less,
        ">" => UvlOperation.Greater,
        "<=" => UvlOperation.AtMost,
        ">=" => UvlOperation.AtLeast,
        "+" => UvlOperation.Add,
        "-" => UvlOperation.Subtract,
        "*" => UvlOperation.Multiply,
        "/" => UvlOperation.Divide,
        _ => null,
    };

    /// <summary>Reads an operand with what stands before it, and returns how many parentheses that opened.</summary>
    private int ReadOperand()
    {
        for (var opened = 0; ;)
        {
            while (lexer.Is('(') || lexer.Is('!') || lexer.Is('-'))
            {
                opened += lexer.Is('(') ? 1 : 0;
                var sign = lexer.Is('!') ? UvlOperation.Not : UvlOperation.Negate;
                Wait(lexer.Is('(') ? UvlOperation.Parenthesis : sign);
            }

            var step = ReadValue();
            if (lexer.Is('(') && step.Operation == UvlOperation.Reference)
                step = ReadCall(step);
            if (step.OperandCount == 0)
            {
                file.Steps.Add(step);
                return opened;
            }

            _waiting.Add(step);
        }
    }

    private UvlStep ReadValue()
    {
        var step = StepHere(UvlOperation.Reference);
        if (lexer.Kind == UvlToken.SingleQuoted)
        {
            step = step with { Operation = UvlOperation.Text, Word = IndexOf(lexer.Text[1..^1]) };
            lexer.Advance();
            return step;
        }

        if (lexer.Kind != UvlToken.Number)
            return step with { Word = ReadReference() };
        step = step with { Operation = UvlOperation.Number, Word = TakeToken() };
        if (!lexer.IsInList)
            lexer.RefuseDecimalComma();
        return step;
    }

    /// <summary>A function of one value is an operator, whose operand is the bracket that follows.</summary>
    private UvlStep ReadCall(UvlStep call)
    {
        var function = file.Words[call.Word] switch
        {
            "sum" => UvlOperation.Sum,
            "avg" => UvlOperation.Average,
            "floor" => UvlOperation.Floor,
            "ceil" => UvlOperation.Ceiling,
            "len" => UvlOperation.Length,
            _ => throw lexer.Expected("an operator", " The functions are sum, avg, floor, ceil and len."),
        };
        call = call with { Operation = function };
        if (!call.IsAggregate)
            return call;

        lexer.Advance();
        call = call with { Word = ReadReference(), SecondWord = lexer.TrySkip(",") ? ReadReference() : -1 };
        lexer.Skip(")");
        return call;
    }

    private int ReadReference()
    {
        var first = lexer.Kind == UvlToken.Word ? TakeToken() : IndexOf(lexer.ReadExactName("a feature"));
        if (!lexer.Is('.'))
            return first;
        var reference = string.Join('.', lexer.ReadDottedParts(file.Words[first]));
        return reference.Length <= 2 * RuleText.MaxLength
            ? IndexOf(reference)
            : throw lexer.Place.Error(
                ModelCodes.PastLimit, $"The name is longer than the limit of {RuleText.MaxLength:N0} characters.");
    }

    private int TakeToken()
    {
        var index = IndexOf(lexer.Text);
        lexer.Advance();
        return index;
    }

    private int IndexOf(ReadOnlySpan<char> word)
    {
        if (_wordIndexes.TryGetValue(word, out var index))
            return index;
        file.Words.Add(word.ToString());
        return _wordIndexes.Dictionary[file.Words[^1]] = file.Words.Count - 1;
    }

    private UvlStep StepHere(UvlOperation operation) => new(operation, lexer.Place.Line, lexer.Place.Column);

    private void Wait(UvlOperation operation)
    {
        if (_waiting.Count > 4 * ModelLimits.MaxNesting)
        {
            throw lexer.Place.Error(
                ModelCodes.PastLimit,
                $"The constraint is nested deeper than the limit of {ModelLimits.MaxNesting:N0}.");
        }

        _waiting.Add(StepHere(operation));
        lexer.Advance();
    }

    /// <summary>
    /// Writes the waiting operators that bind at least as tightly, so that equal ones group to the left.
    /// </summary>
    private void Release(UvlOperation next)
    {
        while (_waiting.Count > 0 && PrecedenceOf(_waiting[_waiting.Count - 1].Operation) >= PrecedenceOf(next))
            file.Steps.Add(_waiting.Pop());
    }
}
