namespace CnfPrep.Tool.Tests;

public sealed class StoreTests : ToolTest
{
    private const string Ran = "preprocessed in";
    private const string Restored = "taken from the store";

    private string[] Entries => Directory.GetFiles(Folder["store"], "*.entry", SearchOption.AllDirectories);

    [Fact]
    public void A_hit_gives_the_same_files_and_warnings_under_another_name()
    {
        var formula = PlainCnf.Planted(80) + "1 2 0\n";
        Folder.Write("a.cnf", formula);
        Folder.Write("b.cnf", formula);
        Run("preprocess a.cnf -o plain.cnf --proof plain.drat").Expect(0);
        Run("preprocess a.cnf --proof a.drat --cache-dir store").Expect(0).Says(Ran);
        Run("preprocess b.cnf --proof b.drat --report b.html --threads 1", ("CNFPREP_CACHE_DIR", "store"))
            .Expect(0)
            .Says(Restored, "warning CNF1")
            .Omits("a.cnf");
        foreach (var name in new[] { "a", "b" })
        {
            Assert.Equal(
                [Bytes("plain.cnf"), Bytes("plain.stack"), Bytes("plain.drat")],
                [Bytes($"{name}.simplified.cnf"), Bytes($"{name}.stack"), Bytes($"{name}.drat")]);
        }

        Run("preprocess b.cnf --proof b.drat --cache-dir store --strict").Expect(1);
    }

    [Fact]
    public void Solve_shares_the_store_from_standard_input_too()
    {
        Run("preprocess car.cnf --cache-dir store").Expect(0);
        PlainCnf.AssertModel(PlainCnf.Car, Shell("cat car.cnf | cnfprep solve - --cache-dir store").Expect(10).Says(Restored).Output);
    }

    [Fact]
    public void A_file_that_asks_for_a_count_does_not_get_what_solve_stored()
    {
        Folder.Write("x.cnf", "c t mc\np cnf 3 1\n1 2 0\n");
        Run("solve x.cnf --cache-dir store").Expect(10);
        Run("preprocess x.cnf --cache-dir store").Expect(0).Omits(Restored);
        Run("preprocess x.cnf --cache-dir store").Expect(0).Says(Restored);
        Assert.Equal("6", Run("count x.simplified.cnf").Expect(0).Output.Trim());
    }

    [Fact]
    [FullRunOnly]
    public void Every_option_that_can_change_the_result_changes_the_key()
    {
        string[] options =
        [
            "",
            "--effort fast",
            "--techniques bce,se",
            "--techniques se,bce",
            "--without bce",
            "--budget 5",
            "--freeze 1",
            "--freeze-named",
            "--freeze-all",
            "--ignore-projection",
            "--renumber",
            "--protect horn",
            "--weighted",
            "--max-set-size 2",
            "--max-external 2",
            "--proof p",
            "--proof p --binary-proof",
        ];
        foreach (var option in options)
            Run($"preprocess car.cnf --cache-dir store {option}").Expect(0).Says(Ran);
        Assert.Equal(options.Length, Entries.Length);
    }

    [Fact]
    public void A_damaged_entry_is_made_again()
    {
        Run("preprocess car.cnf --cache-dir store").Expect(0);
        var entry = Entries.Single();
        var stack = Bytes("car.stack");
        var whole = File.ReadAllBytes(entry);
        byte[][] damaged = [[], whole[..^1], [.. whole[..40], (byte)~whole[40], .. whole[41..]], [0, 255, 255, 255, 127, .. whole[5..]]];
        foreach (var bytes in damaged)
        {
            File.WriteAllBytes(entry, bytes);
            Run("preprocess car.cnf --cache-dir store").Expect(0).Says(Ran);
            Assert.Equal(stack, Bytes("car.stack"));
        }

        Run("preprocess car.cnf --cache-dir store").Expect(0).Says(Restored);
    }

    [Fact]
    public void Processes_that_start_together_run_the_engine_once()
    {
        Folder.Write("x.cnf", PlainCnf.Planted(5000));
        var tools = Enumerable.Range(0, 3)
            .Select(i => new Child(Folder.Root, Command($"preprocess x.cnf -o {i}.cnf --cache-dir store")))
            .ToList();
        var logs = tools.ConvertAll(tool => tool.Finish().Expect(0).Errors);
        tools.ForEach(tool => tool.Dispose());
        Assert.Single(logs, log => log.Contains(Ran, StringComparison.Ordinal));
        Assert.Equal([Bytes("0.stack"), Bytes("0.stack")], [Bytes("1.stack"), Bytes("2.stack")]);
    }

    [Fact]
    public void Prune_removes_the_least_recently_used_and_nothing_foreign()
    {
        Run("preprocess car.cnf --cache-dir store").Expect(0);
        var used = Entries.Single();
        Run("preprocess car.cnf --cache-dir store --freeze-all").Expect(0);
        File.SetLastWriteTimeUtc(used, DateTime.UtcNow.AddHours(-2));
        File.SetLastWriteTimeUtc(Entries.Single(entry => entry != used), DateTime.UtcNow.AddHours(-1));
        var foreign = Folder.Write("store/ab/notes.txt", "mine");

        Run("preprocess car.cnf --cache-dir store").Expect(0).Says(Restored);
        Run("cache info --cache-dir store").Expect(0).Says("2 entries");
        Run($"cache prune --cache-dir store --max-size {new FileInfo(used).Length}").Expect(0).Says("removed 1 entry");
        Assert.Equal([used], Entries);
        Run("cache prune --cache-dir store --max-size 0").Expect(0).Says("kept 0 entries");
        Assert.True(File.Exists(foreign));
    }
}
