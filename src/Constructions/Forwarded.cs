using System.Runtime.CompilerServices;

// Programs that were compiled against an earlier release look for these types of Kernel in this assembly.
[assembly: TypeForwardedTo(typeof(Candidate))]
[assembly: TypeForwardedTo(typeof(Demand))]
[assembly: TypeForwardedTo(typeof(InputException))]
[assembly: TypeForwardedTo(typeof(Link))]
[assembly: TypeForwardedTo(typeof(Network))]
[assembly: TypeForwardedTo(typeof(Origin))]
[assembly: TypeForwardedTo(typeof(PointSet))]
[assembly: TypeForwardedTo(typeof(QuikGraphExtensions))]
[assembly: TypeForwardedTo(typeof(Rational))]
[assembly: TypeForwardedTo(typeof(Reading))]
[assembly: TypeForwardedTo(typeof(RiskGroup))]
[assembly: TypeForwardedTo(typeof(VertexSet))]
