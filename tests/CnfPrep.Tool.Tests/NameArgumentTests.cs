namespace CnfPrep.Tool.Tests;

public sealed class NameArgumentTests : ToolTest
{
    private const string Awkward = "c 1 Disk 1,5 TB\nc 2 4\nc 3 2\nc 4 Fan\np cnf 4 2\n-2 -3 0\n-1 -4 0\n";

    [Fact]
    public void Awkward_names_work_in_every_list()
    {
        Folder.Write("x.cnf", Awkward);
        Folder.Write("frozen.txt", "# sizes\r\nDisk 1,5 TB\r\n\"4\"\r\n");
        Run("solve x.cnf --assume 4,2").Expect(1).Says("CNF5004", "write \"4\"", "write var:4");
        Shell("""cnfprep solve x.cnf --assume '"4","2"'""").Expect(20).Says("\"4\" and \"2\" cannot both be chosen.");
        Run("solve x.cnf --assume \"Disk 1,5 TB,var:2\" --format names")
            .Expect(10)
            .Says("Disk 1,5 TB = true\n\"4\" = true\n\"2\" = false\nFan = false");
        Run("explain x.cnf --clause \"-Disk 1,5 TB, -Fan\"").Expect(0).Says("(-Disk 1,5 TB, -Fan) is in the formula");
        Run("preprocess x.cnf --freeze-file frozen.txt --write-projection -o -").Expect(0).Says("c p show 1 2 0");
        Run("preprocess x.cnf --freeze \"Fan,Disk 1,5 TB\" --write-projection -o -").Expect(0).Says("c p show 1 4 0");
    }

    [Fact]
    public void Variables_without_a_name_are_counted_where_names_are_listed()
    {
        Folder.Write("x.cnf", "c 2 variables in total\np cnf 2 1\n1 2 0\n");
        Run("solve x.cnf --format names").Expect(10).Says("1 variable has no name", "dimacs and json");
        Run("solve car.cnf --format names").Expect(10).Omits("no name");
    }

    [Fact]
    public void Warnings_of_the_run_are_kept_in_the_store_and_are_errors_when_strict()
    {
        Folder.Write("x.cnf", "c t mc\np cnf 2 1\n1 2 0\n");
        Run("solve x.cnf --strict --cache-dir store").Expect(10).Omits("CNF");
        const string Warned = "preprocess x.cnf --freeze-named --techniques bce --cache-dir store";
        Run(Warned).Expect(0).Says("warning CNF1107", "warning CNF5006");
        Run(Warned).Expect(0).Says("warning CNF1107", "warning CNF5006", "from the store");
        Run("preprocess x.cnf --techniques bce --strict -o strict.cnf").Expect(1).Says("error CNF1107");
        Assert.DoesNotContain("strict.cnf", Files());
    }
}
