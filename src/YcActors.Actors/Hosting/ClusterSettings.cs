using System.Net;

namespace YcActors.Actors.Hosting;

/// <summary>How one node takes part in a cluster.</summary>
/// <param name="Address">Where the other nodes reach it.</param>
/// <param name="Listen">Where it listens for them.</param>
/// <param name="IsSeed">Whether it may found a cluster when none is running.</param>
/// <param name="Tls">Null only on loopback.</param>
internal sealed record ClusterSettings(DnsEndPoint Address, IPEndPoint Listen, bool IsSeed, NodeTls? Tls);
