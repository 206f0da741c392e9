using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using MQTTnet.Formatter;

namespace YcActors.Connectors.Mqtt;

/// <summary>How to reach the broker. Its <see cref="Address"/> is safe to log.</summary>
internal sealed class Broker(Uri url, string? username, string? password, X509Certificate2Collection? authorities)
{
    /// <summary>The messages that the broker may send before the first is acknowledged.</summary>
    public const int MostUnacknowledged = 256;

    /// <summary>The broker drops a longer message without a word. A shorter one that is too long is answered.</summary>
    public const int MostPacketBytes = 16 << 20;

    public string Address => $"{url.Scheme}://{url.Host}:{Port}";

    public bool UsesTls => url.Scheme == "mqtts";

    private int Port => url.Port > 0 ? url.Port : UsesTls ? 8883 : 1883;

    /// <summary>A session for which the broker goes on collecting messages, for <paramref name="lasts"/> after the connection breaks.</summary>
    public MqttClientOptions Session(string clientId, TimeSpan lasts)
    {
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(url.DnsSafeHost, Port)
            .WithProtocolVersion(MqttProtocolVersion.V500)
            .WithClientId(clientId)
            .WithCleanStart(false)
            .WithSessionExpiryInterval((uint)lasts.TotalSeconds)
            .WithReceiveMaximum(MostUnacknowledged)
            .WithMaximumPacketSize(MostPacketBytes)
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(10))
            .WithTimeout(TimeSpan.FromSeconds(10));
        if (username is not null)
            options.WithCredentials(username, password);
        if (UsesTls)
            options.WithTlsOptions(Secure);
        return options.Build();
    }

    private void Secure(MqttClientTlsOptionsBuilder tls)
    {
        // A terminal's own authority publishes no revocation list.
        tls.UseTls().WithTargetHost(url.DnsSafeHost).WithRevocationMode(X509RevocationMode.NoCheck);
        if (authorities is not null)
            tls.WithTrustChain(authorities);
    }
}
