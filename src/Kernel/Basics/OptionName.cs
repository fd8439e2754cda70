namespace SpannerVerify.Kernel.Basics;

/// <summary>
/// The options that a message may name, as a C# caller gives them and as the command line does. No other file of the
/// library names a flag.
/// </summary>
internal static class OptionName
{
    public static readonly Phrase Line = new("ReadOptions.Line", "--line");
    public static readonly Phrase Columns = new("ReadOptions.Columns", "--columns");
    public static readonly Phrase Nodes = new("ReadOptions.Nodes", "--nodes");
    public static readonly Phrase Format = new("ReadOptions.Format", "--format");
    public static readonly Phrase Coordinates = new("ReadOptions.Coordinates", "--coordinates");
    public static readonly Phrase EdgeColumns = new("ReadOptions.EdgeColumns", "--edge-columns");
    public static readonly Phrase Weight = new("ReadOptions.Weight", "--weight");
    public static readonly Phrase Ids = new("ReadOptions.Ids", "--ids");
    public static readonly Phrase Where = new("ReadOptions.Where", "--where");
    public static readonly Phrase Snap = new("ReadOptions.Snap", "--snap");
    public static readonly Phrase Directions = new("ReadOptions.Directions", "--directions");
    public static readonly Phrase DecimalMark = new("ReadOptions.DecimalMark", "--decimal");
    public static readonly Phrase DemandColumns = new("ReadOptions.DemandColumns", "--demand-columns");
    public static readonly Phrase GroupColumns = new("ReadOptions.GroupColumns", "--group-columns");
    public static readonly Phrase GroupSeparator = new("ReadOptions.GroupSeparator", "--group-separator");

    public static readonly Phrase Points = new("PointFile.Read", "--points");
    public static readonly Phrase Demands = new("DemandFile.Read", "--demands");
    public static readonly Phrase Groups = new("GroupFile.Read", "--groups");
    public static readonly Phrase Candidates = new("CandidateFile.Read", "--candidates");

    public static readonly Phrase Profile = new("BuildOptions.Profile", "--profile");
    public static readonly Phrase Theta = new("BuildOptions.Theta", "--theta");
    public static readonly Phrase Degree = new("BuildOptions.Degree", "--degree");
    public static readonly Phrase Band = new("BuildOptions.Band", "--band");
    public static readonly Phrase Shifts = new("BuildOptions.Shifts", "--shifts");
    public static readonly Phrase Grid = new("BuildOptions.Grid", "--grid");
    public static readonly Phrase Separation = new("BuildOptions.Separation", "--separation");
    public static readonly Phrase Clique = new("BuildOptions.Clique", "--clique");
    public static readonly Phrase Density = new("BuildOptions.Density", "--density");
    public static readonly Phrase MaxFailures = new("BuildOptions.MaxFailures", "--max-failures");

    public static readonly Phrase Lengths = new("Settings.Lengths", "--lengths");
    public static readonly Phrase Engine = new("CheckOptions.Engine", "--engine");
    public static readonly Phrase Solver = new("CheckOptions.Solver", "--solver");
    public static readonly Phrase Certificate = new("LongRun.Certificate", "--certificate");
    public static readonly Phrase Shard = new("LongRun.Shard", "--shard");
}
