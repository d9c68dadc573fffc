using Erm.Certificates;
using Erm.Output;
using Newtonsoft.Json;

namespace Erm.Solve.Runs;

/// <summary>The instances of a run, as parts to solve and save.</summary>
internal sealed class InstanceParts<TResult>(IInstances<TResult> run) : IParts<TResult>
    where TResult : class
{
    public const string Instance = "instance";

    private readonly string plan = RunName.Digest(JsonOutput.Line(run.WriteRun));

    public string Task => "solving";

    public string Noun => Instance;

    public bool AreAlike => true;

    public IInstances<TResult> Run => run;

    public string Describe(int number) => $"k = {number} of plan {plan}";

    public void WritePlan(JsonWriter writer) => run.WriteRun(writer);

    public TResult? Solve(int number, Action<string> showDetail, CancellationToken token) => run.Solve(number, token);

    public void Write(JsonWriter writer, TResult result) =>
        writer.ObjectMember("result", members => run.Write(members, result));

    public TResult Read(int number, JsonMembers saved, string source) => RunFile.NumberOf(saved["result"]) == number
        ? run.Read(saved["result"], source)
        : throw saved["result"].Malformed($"this is not instance k = {number}");
}
