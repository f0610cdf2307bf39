using System.Globalization;
using CnfPrep;
using MiterWriter;

// Writes two formulas, whose models are the inputs on which two adders differ, and two multipliers.
var width = int.Parse(args[0], CultureInfo.InvariantCulture);
var plantBug = bool.Parse(args[1]);

WriteMiter(args[2], "adder", Adders.RippleCarry, Adders.KoggeStone);
WriteMiter(args[3], "multiplier", Multipliers.Plain, Multipliers.Restructured);

void WriteMiter(string path, string name, Func<Term[], Term[], Term[]> reference, Func<Term[], Term[], bool, Term[]> fast)
{
    var rules = new Rules();
    Term[] a = [.. rules.Bits($"{name}::a", width)];
    Term[] b = [.. rules.Bits($"{name}::b", width)];
    var expected = reference(a, b);
    var actual = fast(a, b, plantBug);
    rules.Show($"{name}::reference", expected);
    rules.Show($"{name}::fast", actual);
    rules.Require(Term.Any(expected.Zip(actual, (x, y) => x ^ y)), "The results differ");

    using var file = File.Create(path);
    rules.ToFormula().Save(file);
}
