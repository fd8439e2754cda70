using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using SpannerVerify.Suite.Proofs;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Tests;

/// <summary>A certificate that a test can edit, down to the bytes of its proof.</summary>
internal sealed class Forged(string path)
{
    public JsonNode Json { get; } = JsonNode.Parse(File.ReadAllText(path));

    public JsonNode Claim => Json["claim"];

    public Problem Problem => Stored.Settings.ToProblem(Stored.Graph);

    private StoredCertificate Stored => StoredFile.From<StoredCertificate>(JsonSerializer.SerializeToElement(Json));

    public byte[] Packed
    {
        get => Convert.FromBase64String((string)Json["proof"]["data"]);
        set => Json["proof"]["data"] = Convert.ToBase64String(value);
    }

    public byte[] Steps
    {
        get
        {
            using var gzip = new GZipStream(new MemoryStream(Packed), CompressionMode.Decompress);
            var steps = new MemoryStream();
            gzip.CopyTo(steps);
            return steps.ToArray();
        }

        set => Packed = Pack(value, CompressionLevel.NoCompression);
    }

    public static byte[] Pack(byte[] steps, CompressionLevel level)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, level))
            gzip.Write(steps);
        return packed.ToArray();
    }

    public string Save()
    {
        File.WriteAllText(path + ".forged", Json.ToJsonString());
        return path + ".forged";
    }

    public RecheckResult Recheck(CancellationToken stop = default) => Certificates.Recheck(Save(), null, stop);

    /// <summary>Whether what it now claims is so, by enumeration.</summary>
    public bool IsTrue()
    {
        var (problem, claim) = (Problem, Stored.Claim);
        var plainly = new CheckOptions { Engine = Engine.Enumerate, MaxFailures = claim.MaxFailures, Threads = 1 };
        if (claim.Curve is { } rows)
            return problem.Curve(plainly).Points.Zip(rows).All(row => row.First.Amount == row.Second.Loss);
        var truth = claim.Theta is { } theta
            ? problem.Verify(Rational.Parse(theta), plainly)
            : problem.VerifyAtMost(Rational.Parse(claim.MaxLoss), plainly);
        return truth.Verdict == claim.Verdict;
    }
}
