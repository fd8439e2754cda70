using System.Text.Json;
using SpannerVerify.Constructions;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite.Proofs;

/// <summary>
/// What a certificate is about, for telling the user and for comparing with their graph. No verdict rests on it: the
/// rechecker reads the same JSON for itself.
/// </summary>
internal sealed class Subject
{
    private Subject(JsonElement root)
    {
        Version = (FileVersion)root.GetProperty("version").GetInt32();
        Certificate = StoredFile.From<StoredCertificate>(root);
        ClaimJson = root.GetProperty("claim").Clone();
    }

    public FileVersion Version { get; }

    public StoredCertificate Certificate { get; }

    public JsonElement ClaimJson { get; }

    public StoredSettings Settings => Certificate.Settings;

    public StoredGraph Graph => Certificate.Graph;

    /// <summary>
    /// The SHA-256 of the graph as the certificate writes it, without its labels, which change nothing.
    /// </summary>
    public string GraphHash => StoredFile.Hash(Graph with { Labels = null });

    /// <summary>Whether the settings hold more than a line of text can show.</summary>
    public bool HasLists => Settings is not { Groups: null, Demands: null, Sources: null, Targets: null };

    public string SettingsHash => StoredFile.Hash(Settings);

    /// <exception cref="FormatException">It is no certificate, or one of a later release.</exception>
    public static Subject Of(JsonElement root)
    {
        try
        {
            StoredFile.CheckHeader(root, "certificate");
            return new Subject(root);
        }
        catch (InputException exception)
        {
            throw new FormatException(exception.Message, exception);
        }
    }

    public Stream OpenProof(string path) =>
        (Certificate.Proof ?? throw new FormatException("the certificate's proof is missing")).Open(path);
}
