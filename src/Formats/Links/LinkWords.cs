using System.Text.RegularExpressions;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Links;

/// <summary>What an attribute of a link tells, going by its name.</summary>
internal enum Role
{
    None,
    Id,
    Name,
    Added,
    Route,
    Circuits,

    /// <summary>A word for the stage of its life.</summary>
    Status,

    /// <summary>A word that may be for the stage of its life, or for something else.</summary>
    Stage,

    /// <summary>True for a link that works.</summary>
    InService,

    /// <summary>True for a link that does not.</summary>
    OutOfService,

    /// <summary>The time at which it exists, or until which it does.</summary>
    Lifetime,

    /// <summary>A time at which it was seen, or perhaps built.</summary>
    Date,

    /// <summary>The time since which it exists.</summary>
    Since,

    /// <summary>True for a one-way link.</summary>
    OneWay,

    /// <summary>False for a one-way link.</summary>
    TwoWay,

    /// <summary>A word for its direction, among words for other things.</summary>
    Direction,

    /// <summary>A number for the way back, beside one for the way there.</summary>
    Reverse,
}

/// <summary>The words that files use for the attributes of links and their values, in any case or spacing.</summary>
internal static partial class LinkWords
{
    private static readonly string[] Nouns = ["link", "edge", "line", "span", "branch", "br", "cable", "is", "tags"];
    private static readonly string[] Backward = ["reverse", "rev", "backward", "bwd", "ba"];
    private static readonly string[] Forward = ["forward", "fwd", "ab"];

    public static Role RoleOf(string name)
    {
        if (name == AttributeNames.Added)
            return Role.Added;
        string[] words = AttributeNames.Words(name);

        // GML's keys come in lower case, so a noun may have run into the word after it.
        string joined = string.Concat(words.Except(Nouns));
        string noun = Array.Find(Nouns, noun => joined.StartsWith(noun, StringComparison.Ordinal)) ?? "";
        return joined[noun.Length..] switch
        {
            "id" or "uid" or "uuid" => Role.Id,
            "name" or "label" or "fid" or "objectid" => Role.Name,
            "geometry" or "geom" or "thegeom" or "wkt" or "geometrywkt" or "wktgeom" => Role.Route,
            "parallel" or "numparallel" or "nparallel" or "circuits" or "numcircuits" or "ncircuits" or "nbcircuits"
                or "numberofcircuits" or "circuitcount" => Role.Circuits,
            "status" or "operationalstatus" or "operstatus" or "opstatus" or "servicestatus" or "lifecycle"
                or "lifecyclestatus" or "constructionstatus" => Role.Status,
            "state" or "stage" or "highway" or "railway" or "power" => Role.Stage,
            [.., 's', 't', 'a', 't', 'u', 's'] when !name.Contains('.', StringComparison.Ordinal) => Role.Stage,
            "inservice" or "active" or "enabled" or "operational" or "inoperation" => Role.InService,
            "underconstruction" or "undercons" or "underconst" or "construction" or "outofservice" or "planned"
                or "proposed" or "decommissioned" or "disabled" or "inactive" or "retired" or "abandoned"
                or "disused" => Role.OutOfService,
            "timestamp" or "timestamps" or "timeset" or "snapshot" or "validto" or "validuntil" or "until" or "enddate"
                or "endtime" or "endyear" or "todate" or "dateto" or "dateout" or "decommissiondate" or "interval"
                or "intervals" or "timeinterval" or "end" => Role.Lifetime,
            "date" or "datetime" or "time" or "year" or "month" or "week" or "day" or "period" => Role.Date,
            "validfrom" or "startdate" or "starttime" or "startyear" or "fromdate" or "datefrom" or "datein"
                or "buildyear" or "start" => Role.Since,
            "directed" or "oneway" or "unidirectional" => Role.OneWay,
            "undirected" or "twoway" or "bidirectional" or "bidir" => Role.TwoWay,
            "direction" or "dir" or "dirflag" or "type" => Role.Direction,
            _ => words.Length > 1 && words.Intersect(Backward).Any() ? Role.Reverse : Role.None,
        };
    }

    /// <summary>The quantity that a name gives for one direction: the same for cost and reverse_cost.</summary>
    public static string Quantity(string name) =>
        string.Join(' ', AttributeNames.Words(name).Except(Backward).Except(Forward));

    /// <summary>Whether a name is these words, in any case or spacing.</summary>
    public static bool IsCalled(string name, string words) => Word(name) == words;

    /// <summary>Whether a value is a time. Under some names it is as often a duration, a site or a milepost.</summary>
    public static bool IsTime(string name, string value) =>
        AttributeNames.Words(name) is not ["time" or "start" or "end"] || Moment().IsMatch(value);

    /// <summary>Null for a value that is neither true nor false.</summary>
    public static bool? Truth(string value) => PlainText.WithEitherMark(value) is { } number
        ? number switch { 1 => true, 0 => false, _ => null }
        : Word(value) switch
        {
            "true" or "t" or "yes" or "y" or "on" => true,
            "false" or "f" or "no" or "n" or "off" => false,
            _ => null,
        };

    /// <summary>
    /// Whether a status is that of a link in use, or null if it is unknown. Open and closed are unknown, since they
    /// mean opposite things for a road and for a switch.
    /// </summary>
    public static bool? IsInUse(string status) => Word(status) switch
    {
        "operational" or "operating" or "inoperation" or "active" or "inservice" or "inuse" or "existing" or "built"
            or "live" or "lit" or "up" or "enabled" or "online" or "commissioned" or "ok" => true,
        "proposed" or "planned" or "future" or "underconstruction" or "construction" or "inconstruction"
            or "decommissioned" or "inactive" or "outofservice" or "notinservice" or "retired" or "abandoned"
            or "disused" or "dismantled" or "removed" or "cancelled" or "canceled" or "down" or "disabled"
            or "offline" => false,
        _ => null,
    };

    /// <summary>What an attribute says of its link's directions.</summary>
    public static Passage PassageOf(Role role, string name, string value)
    {
        string[] words = AttributeNames.Words(name);

        // In GMNS, a dir_flag of −1 is about the drawn line alone.
        string word = PlainText.WithEitherMark(value) == -1 && !words.Contains("flag") ? "backward" : Word(value);
        var named = word switch
        {
            "directed" or "oneway" or "unidirectional" => Passage.OneWay,
            "undirected" or "mutual" or "twoway" or "bidirectional" => Passage.BothWays,
            _ when words.Contains("type") => Passage.Unstated,
            "forward" or "ab" or "ft" => Passage.OneWay,
            "backward" or "reverse" or "reversed" or "ba" or "tf" => Passage.Backward,
            "b" or "both" => Passage.BothWays,
            _ => Passage.Unstated,
        };
        return (role, Truth(value)) switch
        {
            _ when named != Passage.Unstated => named,
            (Role.OneWay, true) or (Role.TwoWay, false) => Passage.OneWay,
            (Role.OneWay, false) or (Role.TwoWay, true) => Passage.BothWays,
            (Role.OneWay, null) => Passage.Unknown,
            (Role.Direction, _) when !words.Contains("type") && word is "0" or "1" =>
                word == "0" ? Passage.BothWays : Passage.OneWay,
            _ => Passage.Unstated,
        };
    }

    /// <summary>Whether an attribute is in the letters of road maps: both, from–to and to–from.</summary>
    public static bool IsRoadCode(string value) => Word(value) is "b" or "ft" or "tf";

    /// <summary>The letters that mean something else among those. N is a road that is closed to some.</summary>
    public static Passage? AsRoadCode(string value) =>
        Word(value) switch { "f" => Passage.OneWay, "t" => Passage.Backward, "n" => Passage.Unknown, _ => null };

    private static string Word(string value) => string.Concat(value.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    // A year, a date, or the seconds or milliseconds since 1970.
    [GeneratedRegex(@"^((19|20)\d\d(\.0|[-/]\d.*)?|\d\d?[-/.]\d\d?[-/.](19|20)\d\d.*|1\d{9}(\d{3})?)$")]
    private static partial Regex Moment();
}
