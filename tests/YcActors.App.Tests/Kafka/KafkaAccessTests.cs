using YcActors.App.Tests.Connectors;
using YcActors.App.Tests.Harness;
using YcActors.App.Tests.Vehicles;
using YcActors.Formats;
using YcActors.Server.Hosting;
using YcActors.Server.Settings;

namespace YcActors.App.Tests.Kafka;

public sealed class KafkaAccessTests : IDisposable
{
    private const string Secret = "s3cret-word";

    private readonly TempFolder _folder = new();

    [SkippableTheory]
    [Trait("Runs", "long")]
    [InlineData(true, Secret, null)]
    [InlineData(true, "wrong-word", "authentication")]
    [InlineData(false, Secret, "certificate verify failed")]
    public async Task A_closed_broker_needs_its_authority_and_the_right_password(
        bool trusts, string password, string? trouble)
    {
        using var kafka = new KafkaCluster(brokers: 1);
        using var guard = new GuardedBroker(kafka, Secret);
        using var stranger = GuardedBroker.NewCertificate();
        await kafka.Produce("yc.events", [Lanes.Announce("J", null)]);
        var config = _folder.Write("kafka.properties", $"""
            # As kcat reads it.
            security.protocol = sasl_ssl
            sasl.mechanism=PLAIN
            sasl.username=yc
            ssl.ca.location={_folder.Write("ca.pem", trusts ? guard.Authority : stranger.ExportCertificatePem())}
            """);

        using var yc = new YcProcess(
            [
                "serve", "--terminal", _folder.Write("terminal.json", Lanes.Terminal), "--data", _folder.Root,
                "--urls", "http://127.0.0.1:0", "--kafka", $"{guard.Address}", "--kafka-config", config,
                "--log-level", "debug",
            ],
            new Dictionary<string, string> { ["YC_KAFKA_PASSWORD"] = password });

        using var yard = await yc.Connect();
        await (trouble is null ? yard.Source("yc.events", "accepted", 1) : yard.Troubled("yc.events", trouble));
        Assert.DoesNotContain(password, yc.Log);
    }

    [Theory]
    [InlineData("yc:" + Secret + "@kafka:9092", "", "like kafka1:9092")]
    [InlineData("kafka://kafka:9092", "", "with no scheme")]
    [InlineData("127.0.0.1:1", "client.id=a\n" + Secret, "line 2")]
    [InlineData("127.0.0.1:1", "enable.auto.offset.store=true", "so that nothing is lost")]
    [InlineData("127.0.0.1:1", "sasl.password=" + Secret, "SASL is off")]
    [InlineData("127.0.0.1:1", "password=" + Secret, "No such configuration property: \"password\"")]
    [InlineData("127.0.0.1:1", "security.protocol=ssl\nssl.ca.location=missing.pem", "ssl.ca.location")]
    [InlineData("127.0.0.1:1", "ssl.ca.location=ca.pem", "TLS is off")]
    public void A_wrong_setting_is_refused_at_the_start_without_its_secret(string brokers, string config, string cause)
    {
        var values = SettingValues.Defaults.With(KafkaSettings.Brokers, brokers)
            .With(KafkaSettings.Config, _folder.Write("kafka.properties", config));

        var fault = Assert.Throws<BadInputException>(() => KafkaSettings.LinkIn(values)).Message;

        Assert.Contains(cause, fault);
        Assert.DoesNotContain(Secret, fault);
    }

    public void Dispose() => _folder.Dispose();
}
