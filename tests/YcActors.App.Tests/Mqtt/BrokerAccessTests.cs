using System.Diagnostics;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MQTTnet.Exceptions;
using YcActors.App.Tests.Harness;
using YcActors.App.Tests.Vehicles;
using YcActors.Connectors.Mqtt;
using YcActors.Formats;
using YcActors.Server.Hosting;
using YcActors.Server.Settings;

namespace YcActors.App.Tests.Mqtt;

public sealed class BrokerAccessTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Mosquitto _broker = new();

    [SkippableFact]
    public async Task A_closed_broker_needs_its_authority_its_name_and_the_right_password()
    {
        var (port, password, passwords) = (Mosquitto.FreePort(), Guid.NewGuid().ToString(), _folder.Write("passwords", ""));
        using var hashing = Process.Start(Mosquitto.Tool("mosquitto_passwd"), ["-b", passwords, "yc", password]);
        await hashing.WaitForExitAsync();
        var (authority, stranger) = (MakeCertificates("ours"), MakeCertificates("theirs"));
        await _broker.Start($"listener {port} 127.0.0.1\npassword_file {passwords}\ncertfile {_folder.PathOf("ours.crt")}\nkeyfile {_folder.PathOf("ours.key")}");
        var right = SettingValues.Defaults.With(MqttSettings.Url, $"mqtts://yc@127.0.0.1:{port}").With(MqttSettings.Password, password).With(MqttSettings.Authorities, authority);

        Assert.Null(await Trouble(right));
        Assert.Equal("it refused the connection: NotAuthorized", await Trouble(right.With(MqttSettings.Password, "wrong")));
        Assert.Contains("certificate", await Trouble(right.With(MqttSettings.Authorities, stranger)), StringComparison.Ordinal);
        Assert.Contains("certificate", await Trouble(right.With(MqttSettings.Url, $"mqtts://yc@localhost:{port}")), StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task A_broker_that_refuses_the_password_stops_nothing_and_the_log_says_why_without_it()
    {
        var (port, password) = (Mosquitto.FreePort(), Guid.NewGuid().ToString());
        await _broker.Start($"listener {port} 127.0.0.1\npassword_file {_folder.Write("passwords", "")}");
        using var yc = YcProcess.Serve(
            _folder.Write("terminal.json", Lanes.Terminal), _folder.Root, "--mqtt", $"mqtt://yc:{password}@127.0.0.1:{port}", "--log-level", "debug");
        using var yard = await yc.Connect();

        await yard.Accept(Lanes.Announce("J", "T1"));

        await Eventually.Until(() => Task.FromResult(yc.Log), log => log.Contains("it refused the connection: NotAuthorized", StringComparison.Ordinal));
        Assert.DoesNotContain(password, yc.Log, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("mqtt://yc:secret@127.0.0.1", "mqtt://127.0.0.1:1883")]
    [InlineData("mqtts://[::1]", "mqtts://[::1]:8883")]
    public void The_address_for_the_log_has_its_port_and_no_password(string url, string address) =>
        Assert.Equal(address, MqttSettings.BrokerIn(SettingValues.Defaults.With(MqttSettings.Url, url)).Address);

    [Fact]
    public void A_bad_address_is_refused_without_being_repeated()
    {
        var fault = Assert.Throws<BadInputException>(
            () => MqttSettings.BrokerIn(SettingValues.Defaults.With(MqttSettings.Url, "tcp://yc:secret@127.0.0.1")));

        Assert.StartsWith("--mqtt: This is not a broker's address", fault.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", fault.Message, StringComparison.Ordinal);
    }

    public void Dispose()
    {
        _broker.Dispose();
        _folder.Dispose();
    }

    private static async Task<string?> Trouble(SettingValues values)
    {
        using var connection = new Connection();
        try
        {
            var session = MqttSettings.BrokerIn(values).Session("yc", TimeSpan.Zero);
            await connection.Open(session, new(["yc/events/#"]), CancellationToken.None);
            return null;
        }
        catch (MqttCommunicationException fault)
        {
            return fault.GetBaseException().Message;
        }
    }

    /// <summary>Writes a certificate for 127.0.0.1 and its key, and returns the file of the authority that signed it.</summary>
    private string MakeCertificates(string name)
    {
        using ECDsa authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256), key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (from, until) = (DateTimeOffset.UtcNow.AddHours(-1), DateTimeOffset.UtcNow.AddHours(1));
        var request = new CertificateRequest($"CN={name}", authorityKey, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = request.CreateSelfSigned(from, until);

        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request = new CertificateRequest("CN=broker", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.Create(authority, from, until, [1]);

        _folder.Write($"{name}.crt", certificate.ExportCertificatePem());
        _folder.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem());
        return _folder.Write($"{name}-ca.crt", authority.ExportCertificatePem());
    }
}
