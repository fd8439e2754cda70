using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using SpannerVerify.Recheck.Subject;
using SpannerVerify.Suite.Proofs;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Tests;

/// <summary>A certificate that a test can edit, down to the bytes of its proof.</summary>
internal sealed class Forged(string path)
{
    public JsonNode Json { get; } = JsonNode.Parse(File.ReadAllText(path));

    public JsonNode Claim => Json["claim"];

    public Problem Problem => Stored.Settings.ToProblem(Stored.Graph);

    private StoredCertificate Stored => Json.Deserialize<StoredCertificate>(StoredFile.Options);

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

    public static StatedCertificate Parse(object json) => StatedCertificate.Parse(json.ToString());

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

    /// <summary>It must be refused as invalid, or rejected, for this reason.</summary>
    public void AssertNotConfirmed(string fault)
    {
        var run = Tool.Run("recheck", Save());
        Assert.That(run.Code == 2 || run.Output.Contains("REJECTED", StringComparison.Ordinal), fault);
        Assert.That(run.Output + run.Error, Does.Contain(fault));
    }

    /// <summary>Whether what it now claims is so, by enumeration.</summary>
    public bool IsTrue() => Holds(Claim.Deserialize<StatedClaim>(StatedCertificate.Json), Problem);

    public static bool Holds(StatedClaim claim, Problem problem)
    {
        var plainly = new CheckOptions { Engine = Engine.Enumerate, MaxFailures = claim.MaxFailures, Threads = 1 };
        if (claim.Curve is { } rows)
            return problem.Curve(plainly).Points.Zip(rows).All(row => row.First.Amount == row.Second.Loss);
        var truth = claim.Theta is { } theta
            ? problem.Verify(Rational.Parse(theta), plainly)
            : problem.VerifyAtMost(Rational.Parse(claim.MaxLoss), plainly);
        return truth.Verdict == Enum.Parse<Verdict>(claim.Verdict, ignoreCase: true);
    }
}
