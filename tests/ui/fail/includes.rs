mod broken {
    plog::plog! { include "broken.plg"; }
}

mod missing {
    plog::plog! { include "absent.plg"; }
}

fn main() {}
