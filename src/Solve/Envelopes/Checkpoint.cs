using System.Globalization;
using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Output;
using Newtonsoft.Json;
using Rationals;

namespace Erm.Solve.Envelopes;

/// <summary>
/// A folder beside the certificate, with the plan and one file for each finished slice. No file is ever changed, so
/// shards can share the folder, or have theirs copied into one.
/// </summary>
internal sealed class Checkpoint(string certificatePath, Rational claim)
{
    private const string Format = "erm-checkpoint/1";
    private const int LongestLabel = 40;

    /// <summary>Named for the claim too, so that another target starts afresh and loses nothing.</summary>
    public string Folder { get; } =
        $"{certificatePath}.{string.Concat(ExactText.Format(claim).Replace('/', '_').Take(LongestLabel))}.checkpoint";

    public string PlanPath => Path.Combine(Folder, "plan.part");

    public string PathOf(Leaf slice) =>
        Path.Combine(Folder, string.Create(CultureInfo.InvariantCulture, $"slice-{slice.Label}.part"));

    public bool Has(Leaf slice) => File.Exists(PathOf(slice));

    /// <summary>A saved plan wins over a fresh one, which another version or machine might draw differently.</summary>
    public SearchPlan? ReadPlan()
    {
        if (!File.Exists(PlanPath))
        {
            return null;
        }

        var tree = Open(PlanPath)["tree"];
        var plan = new SearchPlan([.. TreeFormat.Read(tree)]);
        return plan.Slices(Printable.Escape(PlanPath)).Index().All(slice => slice.Item.Label == slice.Index)
            ? plan
            : throw tree.Malformed("the slices are not numbered from 0, once each");
    }

    public List<TreeNode> ReadSlice(Leaf slice)
    {
        var members = Open(PathOf(slice), "slice");
        return members["slice"].Text() == Describe(slice.Case)
            ? [.. TreeFormat.Read(members["tree"])]
            : throw members["slice"].Malformed(
                $"this part is of another plan; here it should be \"{Describe(slice.Case)}\"");
    }

    public void Save(SearchPlan plan, Leaf slice, List<TreeNode> subtree)
    {
        if (!File.Exists(PlanPath))
        {
            Write(PlanPath, plan.Top, _ => { });
        }

        Write(PathOf(slice), subtree, writer => writer.Member("slice", Describe(slice.Case)));
    }

    /// <summary>Removes only what a search puts there.</summary>
    public void Remove(IEnumerable<Leaf> slices)
    {
        try
        {
            slices.Select(PathOf).Append(PlanPath).ToList().ForEach(File.Delete);
            Directory.Delete(Folder);
        }
        catch (IOException)
        {
            // The certificate is written, and a folder that has other files in it is not ours to remove.
        }
    }

    private static string Describe(Case slice) =>
        $"peak {slice.Peak.Low} to {slice.Peak.High}, ceiling {slice.Ceiling}";

    private JsonMembers Open(string path, params string[] ownKeys)
    {
        var members = JsonSource.Parse(Printable.Escape(path), InputFile.Read(path)).Members();
        if (members["format"].Text() != Format)
        {
            throw members["format"].Expected($"the format version \"{Format}\"");
        }

        return members["claim"].Number() == claim
            ? members.Only(["format", "claim", "tree", .. ownKeys])
            : throw members["claim"].Expected($"the claim {ExactText.Format(claim)}");
    }

    private void Write(string path, IEnumerable<TreeNode> tree, Action<JsonWriter> writeOwnMembers) =>
        OutputFile.Write(path, JsonOutput.Document(writer =>
        {
            writer.Member("format", Format);
            writer.Member("claim", claim);
            writeOwnMembers(writer);
            writer.TreeMember("tree", tree);
        }));
}
