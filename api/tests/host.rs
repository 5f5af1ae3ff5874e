//! The library leaves its host process as it was. This is the only test in its process.
#![cfg(target_os = "linux")]

use hexfdp_api::{Format, Input, Network, Settings, Watcher};

fn address_of_panic_hook() -> usize {
    let hook = std::panic::take_hook();
    let address = (&raw const *hook).addr();
    std::panic::set_hook(hook);
    address
}

#[test]
fn reading_installs_no_panic_hook_and_makes_no_map_that_would_need_a_signal_handler() {
    let (report, tag) =
        (std::panic::take_hook(), String::from("a hook with an address of its own"));
    std::panic::set_hook(Box::new(move |info| {
        std::hint::black_box(&tag);
        report(info);
    }));
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("host-input");
    let (before, mut settings) = (address_of_panic_hook(), Settings::default());
    settings.watcher = Watcher::new(|_, _| {
        assert!(!std::fs::read_to_string("/proc/self/maps").unwrap().contains("host-input"));
        std::ops::ControlFlow::Continue(())
    });
    for content in [&b"a b\nb c\n"[..], b"PAR1 is not enough PAR1"] {
        std::fs::write(&path, content).unwrap();
        let layout = Network::read(&Input::Path(path.clone()), &settings)
            .and_then(|it| it.lay_out(&settings));
        let written =
            layout.and_then(|it| it.write(Format::PNG, &settings.picture, &mut Vec::new()));
        assert_eq!(written.is_ok(), content.starts_with(b"a b"));
    }
    assert_eq!(address_of_panic_hook(), before);
}
