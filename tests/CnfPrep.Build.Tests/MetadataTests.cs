using System.Text.RegularExpressions;

namespace CnfPrep.Build.Tests;

[FullRunOnly]
public sealed class MetadataTests : BuildTest
{
    [Fact]
    public void Metadata_that_would_be_ignored_is_a_warning_and_a_users_own_or_a_default_is_not()
    {
        Project(
            """
            <Cnf Include="car.cnf" Link="a" Expected="Unsatisfiable" FreezeNames="true" Embedded="true" SolverOuptut="a.out" />
            <Cnf Include="car.cnf" Link="b" Solver="cadical" Timeout="5" SolverProof="b.drat" />
            <Cnf Include="car.cnf" Link="c" Tag="mine" Project="Cars" State="draft" Export="true" Expected="42" Weight="3" />
            <Cnf Include="car.cnf" Link="d" Solver="cadical" Solve="false" />
            """,
            "<CnfPrepSolver>kissat</CnfPrepSolver>",
            "<ItemDefinitionGroup><Cnf><Timeout>60</Timeout></Cnf></ItemDefinitionGroup>");
        var log = Build("-t:PreprocessCnf").Expect(0).Output.Split("Build succeeded.")[1];
        string[] warnings =
        [
            "CNF8010: The metadata Embedded means nothing to CnfPrep. Did you mean Embed?",
            "CNF8010: The metadata Expected means nothing to CnfPrep. Did you mean Expect?",
            "CNF8010: The metadata FreezeNames means nothing to CnfPrep. Did you mean FreezeNamed?",
            "CNF8010: The metadata SolverOuptut means nothing to CnfPrep. Did you mean SolverOutput?",
            "CNF8011: SolverProof has no effect",
            "CNF8011: Solver has no effect",
            "CNF8011: Timeout has no effect",
        ];
        var found = Regex.Matches(log, @"warning (CNF.*?(\?|no effect))").Select(match => match.Groups[1].Value);
        Assert.Equal(warnings, found);
    }

    [Fact]
    public void Values_are_checked_where_they_are_not_used_and_advice_fits_the_item()
    {
        Folder.Write("app/solved.cnf", PlainCnf.Car);
        Project("""
            <Cnf Include="car.cnf" />
            <Cnf Include="solved.cnf" Solve="true" />
            <Cnf Include="car.cnf" Link="a" Timeout="abc" />
            <Cnf Include="car.cnf" Link="b" Format="xml" />
            """);
        var log = Build("-t:PreprocessCnf").Expect(1).Says("CNF8001: Timeout cannot be 'abc'", "CNF8001: Format cannot be 'xml'").Output;
        Assert.Matches("CnfPrep: car.cnf: .*satisfiable, and Solve=\"true\" gives a model\n", log);
        Assert.Matches("CnfPrep: solved.cnf: .*that decides it: satisfiable\n", log);
    }

    [Fact]
    public void The_tool_is_told_of_defaults_and_gets_quoted_names_whole()
    {
        Child.NeedsUnix();
        var tool = Folder.Write("listener", "#!/bin/sh\ncp \"$CNFPREP_JOB\" job\n");
        Child.Run(Folder.Root, ["chmod", "+x", tool]).Expect(0);
        Project(
            """
            <Cnf Include="car.cnf" Freeze='"a; b";-"c;""d;";x,"e;f" ;5"disk;g%3Bh' />
            <Cnf Include="car.cnf" Link="own" FreezeNamed="true" WriteProjection="false" />
            """,
            $"<CnfPrepToolPath>{tool}</CnfPrepToolPath><CnfPrepWriteProjection>true</CnfPrepWriteProjection>",
            """<ItemDefinitionGroup Condition="'$(Define)' != ''"><Cnf><FreezeNamed>true</FreezeNamed></Cnf></ItemDefinitionGroup>""");

        string[] names = ["\"a; b\"", "-\"c;\"\"d;\"", "x,\"e;f\"", "5\"disk", "g;h"];
        Assert.Equal(
            [.. names.Select(name => "Freeze " + name), "WriteProjection true", "FreezeNamed true", "WriteProjection false"],
            Settings("-p:Define="));
        Assert.Contains("FreezeNamedIsDefault true", Settings("-p:Define=true"));
        Assert.Contains("FreezeNamedIsDefault true", Settings("-p:CnfPrepFreezeNamed=true"));

        string[] Settings(string option)
        {
            Build("-t:PreprocessCnf", option).Expect(1).Says("CNF8003");
            var lines = Read("app/job").Split('\n').Select(line => line.Split('\t'));
            return [.. lines.Where(line => line[0] == "setting").Select(line => $"{line[1]} {line[2]}")];
        }
    }

    [Fact]
    public void SolverProof_needs_no_Proof_and_a_gate_waits_for_the_proof_that_it_names()
    {
        Folder.Write("app/x.cnf", PlainCnf.Pigeons(5));
        Project("""<Cnf Include="x.cnf" Techniques="se" SolverOutput="x.out" SolverProof="x.drat" Expect="Unsatisfiable" />""");
        Build("-t:ReconstructCnfModels").Expect(0).Says("warning CNF8007");
        Folder.Write("app/x.out", "s UNSATISFIABLE\n");
        Build("-t:ReconstructCnfModels").Expect(1).Says("error CNF8006", "Have the solver write it to ");
    }
}
