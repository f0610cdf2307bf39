using System.Globalization;
using MiterWriter;

// Writes a formula whose models are the inputs on which the two adders differ.
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var (width, plantBug, path) = (int.Parse(args[0], CultureInfo.InvariantCulture), bool.Parse(args[1]), args[2]);

var circuit = new Circuit();
var a = circuit.Input("adder::a", width);
var b = circuit.Input("adder::b", width);
var reference = circuit.Name("adder::ripple", Adders.RippleCarry(circuit, a, b));
var fast = circuit.Name("adder::fast", Adders.KoggeStone(circuit, a, b, plantBug));
circuit.RequireAny(reference.Zip(fast, circuit.Xor));
File.WriteAllLines(path, circuit.ToDimacs());
