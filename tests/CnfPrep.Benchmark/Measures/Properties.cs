namespace CnfPrep.Benchmark.Measures;

/// <summary>Many properties of one design in one file, against a file for each.</summary>
internal static class Properties
{
    private const int Count = 32;
    private const string Depth = "12";

    // Two registers take the same steps, each in its own way. Each property says that one of their bits is equal.
    private const string Verilog = """
        module twin(input clk, input [1:0] op, input [31:0] data);
          reg [31:0] plain = 0, masked = 0;
          wire [31:0] sum = (masked & {32{!op[1]}}) | ({masked[0], masked[31:1]} & {32{op == 2}}) | (~masked & {32{op == 3}});
          always @(posedge clk) begin
            case (op)
              0: plain <= plain ^ data;
              1: plain <= plain | data;
              2: plain <= {plain[0], plain[31:1]};
              3: plain <= ~plain;
            endcase
            masked <= op[1] ? sum : (sum | data) & ~(sum & data & {32{!op[0]}});
          end
          for (genvar at = `FIRST; at <= `LAST; at = at + 1)
            assert property (plain[at] == masked[at]);
        endmodule
        """;

    public static Command Command() =>
        Bench.MeasureWithoutFormulas("properties", "32 properties in one circuit, over a circuit for each.", Measure);

    private static void Measure(Bench bench)
    {
        File.WriteAllText(bench.Scratch("twin.v"), Verilog);
        var together = Synthesised(bench, first: 0, last: Count - 1);
        var apart = Enumerable.Range(0, Count).Select(property => Synthesised(bench, property, property)).ToList();
        var table = new Table("Check", "One file, s", "32 files, s", "Ratio");
        foreach (var options in new string[][] { [], ["--proof", bench.Scratch("twin.drat")] })
        {
            var (one, many) = (Seconds(together), apart.Sum(Seconds));
            table.Add(options is [] ? "without a proof" : "with a proof", Table.Seconds(one), Table.Seconds(many), Table.Ratio(one / many));

            double Seconds(string circuit) =>
                bench.Time(bench.Tool.With(["solve", circuit, "--depth", Depth, .. options])) is { ExitCode: 20 } run
                    ? run.Seconds
                    : throw new BenchmarkException($"{circuit} does not pass.");
        }

        table.Print();
    }

    private static string Synthesised(Bench bench, int first, int last)
    {
        var name = $"twin-{first}-{last}.aig";
        var script = $"read_verilog -sv -formal -DFIRST={first} -DLAST={last} twin.v; prep -top twin; async2sync; "
            + "techmap; opt -fast -keepdc; dffunmap; aigmap; setundef -anyseq; opt_clean; "
            + $"write_aiger -symbols -zinit {name}";
        var yosys = new Invocation(Invocation.Require("yosys"), "-q", "-p", script) { Folder = bench.Scratch("") };
        return yosys.Execute(bench.Limit).ExitCode == 0 ? bench.Scratch(name) : throw new BenchmarkException("Yosys failed.");
    }
}
