using System.Text.Json;
using SpannerVerify.Suite.Cases;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite;

/// <summary>
/// A folder of results to hold later releases to, one <c>.case.json</c> file each. Adding a case that is there already
/// changes nothing.
/// </summary>
/// <param name="folder">Made when the first case is added.</param>
public sealed class Corpus(string folder)
{
    private const string Extension = ".case.json";

    /// <summary>The files of its cases, in any subfolder, in order of name.</summary>
    /// <exception cref="InputException">
    /// There are none, so that a wrong path never passes for a clean replay.
    /// </exception>
    public IReadOnlyList<string> Files
    {
        get
        {
            string[] files = Directory.Exists(folder)
                ? Directory.GetFiles(folder, $"*{Extension}", SearchOption.AllDirectories)
                : [];
            if (files.Length == 0)
                throw new InputException(folder, null, $"there are no {Extension} files here");
            return [.. files.Order(StringComparer.Ordinal)];
        }
    }

    /// <summary>Adds the vertices and links that are down, with their loss. Returns the file.</summary>
    public string Add(string name, string why, Problem problem, LossResult loss)
    {
        // The numbers of units are not kept, since a later release may find the disks in another order.
        var network = problem.Network;
        StoredLink[] cut = [.. loss.Outage.Links.Select(link => StoredLink.Of(network, link))];
        var version = cut.Length > 0
            ? StoredFile.VersionFrom(FileVersion.Outages, problem)
            : StoredFile.VersionFor(problem);
        return Save(name, version, About(problem, version, why, CaseKind.Loss, StoredCase.Describe(loss)) with
        {
            Failed = [.. loss.Outage.Vertices.Select(network.Vertices.Id)],
            FailedLinks = cut.Length > 0 ? cut : null,
        });
    }

    /// <summary>Adds the exact part of a curve. Returns the file, or null when no part is exact.</summary>
    public string? Add(string name, string why, Problem problem, LossCurve curve)
    {
        if (curve.Coverage.ProvedUpTo is not (>= 0 and int proved))
            return null;
        string expected = StoredCase.Describe(curve.Points.Take(proved + 1));
        var version = StoredFile.VersionFor(problem);
        var added = About(problem, version, why, CaseKind.Curve, expected) with { MaxFailures = proved };
        return Save(name, version, added);
    }

    /// <summary>
    /// Adds the range that was proved, or a counterexample from which no failure can be dropped. Returns the file, or
    /// null for neither.
    /// </summary>
    public string? Add(string name, string why, Problem problem, Verification result)
    {
        if (result.Counterexample is { } loss)
            return Add(name, why, problem, result.IsSmallest ? loss : Shrink(problem, loss, result));
        if (result.Coverage.ProvedUpTo is not (>= 0 and int proved))
            return null;
        var version = StoredFile.VersionFor(problem, result.MaxLoss);
        return Save(name, version, About(problem, version, why, CaseKind.Verify, "proved") with
        {
            Theta = result.MaxLoss is null ? result.Theta.ToString() : null,
            MaxLoss = result.MaxLoss?.ToString(),
            MaxFailures = proved,
        });
    }

    /// <summary>
    /// For each check of one of the paper's claims, adds its counterexample or else its tightest case. Returns the
    /// files.
    /// </summary>
    public IReadOnlyList<string> Add(ClaimResult result) =>
    [
        .. from check in result.Checks.Index()
           let found = check.Item.Counterexample ?? check.Item.Tightest
           where found?.Json is not null
           let role = check.Item.Counterexample is null ? "The tightest case of" : "A counterexample to"
           let id = result.Claim.Checks[check.Index].Id!
           let number = int.TryParse(id, out int position) ? position : (int?)null
           select Save($"claim-{result.Claim.Id}", FileVersion.Plain, new StoredCase
           {
               Why = $"{role} \"{result.Claim.Statement}\" Checked: {check.Item.Name}. The case: {found.Text}.",
               Kind = CaseKind.Claim,
               Expected = StoredCase.Describe(result.Claim.Checks[check.Index].Judge(found.Json!)),
               Claim = result.Claim.Id,
               Check = number,
               CheckId = number is null ? id : null,
               Case = JsonElement.Parse(found.Json!),
           }),
    ];

    /// <summary>Adds the hash of a construction's edges. Returns the file.</summary>
    public string Add(Spanner spanner)
    {
        var origin = spanner.Network.Origin!;
        return Save($"build-{origin.Construction}-{origin.Profile}", FileVersion.Plain, new StoredCase
        {
            Why = $"The same seed must give the same {origin.Construction} graph in every release.",
            Kind = CaseKind.Build,
            Expected = StoredCase.Describe(spanner.Network),
            Construction = origin.Construction,
            Profile = origin.Profile,
            Parameters = origin.Parameters,
            Seed = origin.Seed,
            Graph = StoredGraph.Of(new Network(spanner.Network.Vertices, []), FileVersion.Plain),
        });
    }

    /// <summary>
    /// Computes every case again, in parallel. A case that cannot be read fails; one that was stopped has no answer.
    /// </summary>
    /// <exception cref="InputException">There are no cases.</exception>
    public IReadOnlyList<ReplayedCase> Replay(int? threads = null, CancellationToken cancellation = default) =>
        Replay(threads, error => error.ForCode, cancellation);

    /// <summary>The same, with a choice of how errors are worded.</summary>
    internal IReadOnlyList<ReplayedCase> Replay(int? threads, Func<Phrase, string> word, CancellationToken cancellation)
    {
        var files = Files;
        var results = new ReplayedCase[files.Count];
        int taken = -1;
        Workers.Run(Workers.Count(threads), (_, stop) =>
        {
            while (Interlocked.Increment(ref taken) is var index && index < results.Length)
                results[index] = ReplayedCase.Of(files[index], folder, word, stop);
        }, cancellation);
        return results;
    }

    /// <summary>Drops one failure at a time for as long as the rest still lose too much.</summary>
    private static LossResult Shrink(Problem problem, LossResult loss, Verification claim)
    {
        while (true)
        {
            var smaller = loss.Failed
                .Select(unit => problem.Loss(loss.Failed.Except([unit])))
                .FirstOrDefault(less => Rational.Of(less.Amount) > Allowed(less.Failed.Count));
            if (smaller is null)
                return loss;
            loss = smaller;
        }

        Rational Allowed(int failures) => claim.MaxLoss ?? (claim.Theta * failures);
    }

    private static StoredCase About(Problem problem, FileVersion version, string why, CaseKind kind, string expected) =>
        new()
        {
            Why = why,
            Kind = kind,
            Expected = expected,
            Settings = StoredSettings.Of(problem),
            Graph = StoredGraph.Of(problem, version),
        };

    private string Save(string name, FileVersion version, StoredCase added)
    {
        // The answer is not part of the identity, so a changed answer never slips in beside the one it contradicts.
        string suffix = $"-{StoredFile.Hash(added with { Why = "", Expected = "" })[..12]}{Extension}";
        var safe = name.Take(60).Select(c => char.IsAsciiLetterOrDigit(c) || c == '.' ? c : '-');
        string slug = string.Concat(safe).Trim('.', '-');
        try
        {
            var known = Directory.CreateDirectory(folder).GetFiles($"*{suffix}", SearchOption.AllDirectories);
            if (known.Length > 0)
                return Path.Combine(folder, Path.GetRelativePath(folder, known[0].FullName));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(folder, null, $"it cannot hold a corpus: {exception.Message}");
        }

        string path = Path.Combine(folder, $"{(slug.Length == 0 ? "case" : slug)}{suffix}");
        StoredFile.Write(path, StoredFile.ToJson("case", version, added));
        return path;
    }
}
