using System.Text;
using CnfPrep.Formulas;

namespace CnfPrep.Modelling;

/// <summary>Reads a constraint into postfix steps by operator precedence, without recursion, and keeps its text.</summary>
internal sealed class UvlConstraintParser(UvlLexer lexer, UvlFile file)
{
    // Null stands for an open parenthesis.
    private readonly Stack<UvlStep?> _waiting = [];
    private readonly StringBuilder _text = new();

    public void Read()
    {
        var place = lexer.Place;
        var firstStep = file.Steps.Count;
        _text.Clear();
        for (var depth = 0; ;)
        {
            depth += ReadOperand();
            for (; depth > 0 && lexer.Is(")"); depth--)
            {
                Release(UvlOperation.Iff);
                _waiting.Pop();
                Take();
            }

            if (BinaryOperation() is { } operation)
            {
                Release(operation);
                Wait(operation);
            }
            else if (depth == 0 && (lexer.Kind == UvlToken.LineEnd || lexer.Is(",") || lexer.Is("]") || lexer.Is("}")))
            {
                break;
            }
            else
            {
                throw lexer.Expected(depth > 0 ? "an operator or ')'" : "an operator", " The operators are !, &, |, => and <=>.");
            }
        }

        Release(UvlOperation.Iff);
        file.Constraints.Add(new UvlConstraint(RuleText.OneLine(_text.ToString()), place, firstStep, file.Steps.Count));
    }

    private static int PrecedenceOf(UvlOperation operation) => (int)(operation switch
    {
        > UvlOperation.Equal and <= UvlOperation.AtLeast => UvlOperation.Equal,
        UvlOperation.Subtract => UvlOperation.Add,
        UvlOperation.Divide => UvlOperation.Multiply,
        _ => operation,
    });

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
        var opened = 0;
        while (lexer.Is("(") || lexer.Is("!") || lexer.Is("-"))
        {
            opened += lexer.Is("(") ? 1 : 0;
            Wait(lexer.Is("(") ? null : lexer.Is("!") ? UvlOperation.Not : UvlOperation.Negate);
        }

        var place = lexer.Place;
        if (lexer.Kind == UvlToken.SingleQuoted)
            throw place.Error(ModelCodes.Unsupported, $"Strings in constraints are not supported. A feature's name takes double quotes.");
        if (lexer.Kind == UvlToken.Number)
        {
            file.Steps.Add(new UvlStep(UvlOperation.Number, place, lexer.Text.ToString()));
            Take();
            return opened;
        }

        var name = ReadReference();
        file.Steps.Add(lexer.Is("(") ? ReadCall(name, place) : new UvlStep(UvlOperation.Reference, place, name));
        return opened;
    }

    private UvlStep ReadCall(string function, Place place)
    {
        if (function != "sum")
        {
            throw function is "avg" or "len" or "floor" or "ceil"
                ? place.Error(ModelCodes.Unsupported, $"The function {function} is not supported. Of the functions, only sum is.")
                : lexer.Expected("an operator");
        }

        Take();
        var first = ReadReference();
        string? second = null;
        if (lexer.Is(","))
        {
            Take();
            second = ReadReference();
        }

        if (!lexer.Is(")"))
            throw lexer.Expected("')'");
        Take();
        return new UvlStep(UvlOperation.Sum, place, first, second);
    }

    private string ReadReference()
    {
        var place = lexer.Place;
        NoteText();
        var reference = lexer.ReadName("a feature");
        while (lexer.Is("."))
        {
            Take();
            NoteText();
            reference += "." + lexer.ReadName("a name after the dot");
            if (reference.Length > 2 * RuleText.MaxLength)
                throw place.Error(ModelCodes.PastLimit, $"The name is longer than the limit of {RuleText.MaxLength:N0} characters.");
        }

        return reference;
    }

    private void Wait(UvlOperation? operation)
    {
        if (_waiting.Count > 4 * ModelLimits.MaxNesting)
            throw lexer.Place.Error(ModelCodes.PastLimit, $"The constraint is nested deeper than the limit of {ModelLimits.MaxNesting:N0}.");
        _waiting.Push(operation is null ? null : new UvlStep(operation.Value, lexer.Place));
        Take();
    }

    /// <summary>Writes the waiting operators that bind at least as tightly, so that equal ones group to the left.</summary>
    private void Release(UvlOperation next)
    {
        while (_waiting.TryPeek(out var top) && top is { } step && PrecedenceOf(step.Operation) >= PrecedenceOf(next))
            file.Steps.Add(_waiting.Pop()!.Value);
    }

    private void Take()
    {
        NoteText();
        lexer.Advance();
    }

    private void NoteText()
    {
        if (_text.Length <= RuleText.MaxLength)
            _text.Append(lexer.FollowsGap ? " " : "").Append(lexer.Text);
    }
}
