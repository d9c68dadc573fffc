using System.Runtime.Versioning;

namespace Erm.Tests.Runs;

/// <summary>The recipes in scripts/, with stand-ins for GNU parallel and Slurm, and printf as the solver.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class ScriptTests : IDisposable
{
    private readonly TemporaryFolder tools = new();

    public ScriptTests()
    {
        // Like the real one, this expands {#} in each word of its command.
        Install("parallel", """
            while [ "$1" != sh ]; do shift; done
            for word; do shift; set -- "$@" "$(printf %s "$word" | sed 's/{#}/1/g')"; done
            while read -r line; do "$@" "$line"; done
            """);
        Install("scontrol", "echo 'MaxArraySize            = 1001'");
        Install("sbatch", """echo "$3" >&2; echo 7""");
    }

    public void Dispose() => tools.Dispose();

    [Fact]
    public void EachShardAndThenTheJoinGetTheWordsAsTheyAre()
    {
        const string Odd = "a{#} {shard} 'b' \"c\" $HOME";
        Assert.Equal(
            $"--out|{Odd}|--shard|1/2|--threads|1|--out|{Odd}|--shard|2/2|--threads|1|--out|{Odd}|",
            Script("parallel", "2", "printf", "%s|", "--out", Odd).AssertSuccess().Output);
    }

    [Theory]
    [InlineData("parallel", "2 echo milp lower", "needs --out")]
    [InlineData("slurm", "2 echo milp lower --out", "needs --out")]
    [InlineData("parallel", "2 echo milp lower --out --json", "lacks its value")]
    [InlineData("parallel", "2 echo milp lower --out=run.json", "a folder as --out")]
    [InlineData("parallel", "2 echo lower --out a.json --threads 2", "leave out --threads")]
    [InlineData("slurm", "2 echo milp upper --k 1 --out runs", "cannot be sharded")]
    [InlineData("parallel", "0 echo lower --out a.json", "a number of shards")]
    [InlineData("slurm", "1001 echo lower --out a.json", "MaxArraySize is 1001, so ask for at most 1000 shards")]
    public void ACommandThatWouldLoseItsWorkIsRefusedBeforeItRuns(string script, string line, string reason)
    {
        var run = Script(script, line.Split(' '));
        run.AssertRefusal(2, reason);
        Assert.Empty(run.Output);
    }

    [Fact]
    public void SlurmGetsAnArrayAndThenAJobThatWaitsForIt() => Assert.Equal(
        "--array=1-1000\n--dependency=afterok:7\n",
        Script("slurm", "1000", "echo", "lower", "--out", "a.json").AssertSuccess().Error);

    private void Install(string name, string body) => File.SetUnixFileMode(
        tools.Write(name, $"#!/bin/sh\n{body}\n"), UnixFileMode.UserRead | UnixFileMode.UserExecute);

    private ToolRun Script(string name, params string[] args) => Shell.Run(
        "PATH=$1:$PATH; shift; exec sh \"$@\"",
        [tools.Root, Repository.PathOf($"scripts/{name}-shards.sh"), .. args]);
}
