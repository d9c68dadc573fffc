using System.Text.Json.Nodes;

namespace Erm.Tests.Milp;

/// <summary>Certificates that erm-solve wrote. Every later version must still accept them.</summary>
internal static class Fixture
{
    public static string PathOf(string name) => Repository.PathOf($"tests/fixtures/milp/{name}");

    public static JsonNode Load(string name) => JsonNode.Parse(File.ReadAllText(PathOf(name)))!;

    /// <summary>
    /// Checks a fixture after setting some values. An edit is a path such as instances/0/k, "=", and JSON.
    /// </summary>
    public static ToolRun CheckEdited(string name, params string[] edits) => Check(Edited(name, edits));

    public static JsonNode Edited(string name, params string[] edits)
    {
        var root = Load(name);
        foreach (var edit in edits.Select(edit => edit.Replace('\'', '"').Split('=', 2)))
        {
            var keys = edit[0].Split('/');
            var parent = keys[..^1].Aggregate(root, (node, key) => (int.TryParse(key, out var i) ? node[i] : node[key])!);
            if (!int.TryParse(keys[^1], out var index))
            {
                parent[keys[^1]] = JsonNode.Parse(edit[1]);
            }
            else if (edit[1].Length == 0)
            {
                parent.AsArray().RemoveAt(index);
            }
            else
            {
                parent[index] = JsonNode.Parse(edit[1]);
            }
        }

        return root;
    }

    public static ToolRun Check(params JsonNode[] files)
    {
        using var folder = new TemporaryFolder();
        return ToolRun.Certify(
            ["check", .. files.Select((file, i) => folder.Write($"file-{i + 1}.json", file.ToJsonString()))]);
    }
}
