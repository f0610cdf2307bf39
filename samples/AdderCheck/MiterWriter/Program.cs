using System.Globalization;
using MiterWriter;

// Writes two formulas, whose models are the inputs on which two adders differ, and two multipliers.
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var width = int.Parse(args[0], CultureInfo.InvariantCulture);
var plantBug = bool.Parse(args[1]);

WriteMiter(args[2], "adder", Adders.RippleCarry, Adders.KoggeStone);
WriteMiter(args[3], "multiplier", Multipliers.Plain, Multipliers.Restructured);

void WriteMiter(string path, string name, Func<Circuit, int[], int[], int[]> reference, Func<Circuit, int[], int[], bool, int[]> fast)
{
    var circuit = new Circuit();
    var a = circuit.Input($"{name}::a", width);
    var b = circuit.Input($"{name}::b", width);
    var expected = circuit.Name($"{name}::reference", reference(circuit, a, b));
    var actual = circuit.Name($"{name}::fast", fast(circuit, a, b, plantBug));
    circuit.RequireAny(expected.Zip(actual, circuit.Xor));
    File.WriteAllLines(path, circuit.ToDimacs());
}
