using System.Text.Json.Nodes;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite;

/// <summary>
/// One share of a search. It proves nothing until <see cref="Shards"/> joins it with the others.
/// </summary>
public sealed class ShardResult
{
    private readonly StoredRun stored;
    private readonly FileVersion version;

    internal ShardResult(StoredRun stored, FileVersion version, bool isRefuted) =>
        (this.stored, this.version, IsRefuted) = (stored, version, isRefuted);

    /// <summary>Whether this share holds a counterexample.</summary>
    public bool IsRefuted { get; }

    /// <summary>Whether the share was searched over the whole range.</summary>
    public bool IsFinished => stored.State.Settled.Length > stored.Question.MaxFailures;

    /// <summary>The work done.</summary>
    public long Steps => stored.State.Steps;

    /// <summary>Writes the file that a merge reads.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void Write(string path) => StoredFile.Write(path, ToJson());

    internal JsonObject ToJson()
    {
        var json = StoredFile.ToJson("shard", version, stored);
        json.Insert(2, "verdict", IsRefuted ? "refuted" : "undecided");
        json.Insert(3, "finished", IsFinished);
        json.Insert(4, "steps", Steps);
        return json;
    }
}
