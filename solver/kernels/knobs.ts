export declare function knob(i: i32): f64;
